package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static dev.weir.examples.docs.Todos.TEA;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Save;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class TestingSnippetsTest {
    @Test
    void aReducerAndASelectorAreFunctions() {
        var open = createSelector(App::todos, todos -> todos.toVector().count(todo -> !todo.done()));
        App searched = Todos.reduce(START, new Search("tea"));

        assertThat(open.apply(START)).isEqualTo(1);
        assertThat(open.apply(searched)).isEqualTo(1);
        assertThat(open.recomputations()).isEqualTo(1); // the search did not touch its input
    }

    @Test
    void aSlowSubscriber() {
        Store<App, Action> store = Store.create(START, Todos::reduce);
        StepVerifier.create(store.select(App::query), 1)
                .expectNext("")
                .then(() -> store.dispatch(new Search("t")))
                .then(() -> store.dispatch(new Search("tea")))
                .thenRequest(1)
                .expectNext("tea")
                .thenCancel()
                .verify();
    }

    @Test
    void whatAnEffectDispatchesAndWhatItReports() {
        List<Throwable> failures = new ArrayList<>();
        TestPublisher<Action> answer = TestPublisher.create();
        Store<App, Action> store = Store.builder(START, Todos::reduce)
                .effect(Search.class, Overlap.LATEST, (search, app) -> answer)
                .onError(failures::add)
                .build();

        StepVerifier.create(store.transitions()
                        .map(transition -> transition.action().get()))
                .then(() -> store.dispatch(new Search("tea")))
                .then(() -> answer.next(new Save(TEA)).error(new IOException("offline")))
                .expectNext(new Search("tea"), new Save(TEA))
                .then(store::close)
                .verifyComplete();
        assertThat(failures).singleElement().isInstanceOf(IOException.class);
    }
}
