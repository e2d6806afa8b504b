package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static dev.weir.examples.docs.Todos.TEA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Save;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class StoreSnippetsTest {

    @Test
    void first() {
        List<String> seen = new ArrayList<>();
        Store<App, Action> store = Store.create(START, Todos::reduce);
        store.select(App::query).subscribe(seen::add);
        store.dispatch(new Search("tea"));
        assertThat(seen).containsExactly("", "tea");
    }

    @Test
    void builder() {
        List<Throwable> failures = new ArrayList<>();
        Store<App, Action> store = Store.builder(START, Todos::reduce)
                .middleware((action, self, next) -> next.accept(
                        action instanceof Search search
                                ? new Search(search.text().strip())
                                : action))
                .deliverOn(Schedulers.boundedElastic())
                .onError(failures::add)
                .build();
        store.dispatch(new Search(" tea "));
        assertThat(store.state().query()).isEqualTo("tea");
    }

    @Test
    void testing() {
        Store<App, Action> store = Store.create(START, Todos::reduce);

        StepVerifier.create(store.select(App::query))
                .expectNext("")
                .then(() -> store.dispatch(new Save(TEA))) // the query is as it was: no emission
                .then(() -> store.dispatch(new Search("tea")))
                .expectNext("tea")
                .then(store::close)
                .verifyComplete();
    }
}
