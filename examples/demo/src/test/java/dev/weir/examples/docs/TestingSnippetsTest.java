package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.store.Store;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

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
}
