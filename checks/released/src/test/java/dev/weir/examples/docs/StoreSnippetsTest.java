package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.MILK;
import static dev.weir.examples.docs.Todos.START;
import static dev.weir.examples.docs.Todos.TEA;
import static dev.weir.store.Reducers.combine;
import static dev.weir.store.Reducers.slice;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Save;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.examples.docs.Todos.Todo;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class StoreSnippetsTest {

    @Test
    void reducers() {
        var todos = Reducers.<Entities<Long, Todo>, Action>handlers(Action.class)
                .on(Save.class, (table, save) -> table.put(save.todo().id(), save.todo()));
        var query = Reducers.handlers(String.class, Action.class).on(Search.class, (old, search) -> search.text());

        Reducer<App, Action> reducer = combine(App::new, slice(App::todos, todos), slice(App::query, query));
        assertThat(reducer.reduce(START, new Search("tea")).query()).isEqualTo("tea");
        assertThat(reducer.reduce(START, new Save(MILK))).isSameAs(START);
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
