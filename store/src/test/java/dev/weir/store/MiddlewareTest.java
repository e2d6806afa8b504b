package dev.weir.store;

import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MiddlewareTest {
    private final List<String> log = new ArrayList<>();

    private Middleware<Integer, Integer> tracing(String name) {
        return (action, store, next) -> {
            log.add(name + " before " + store.state());
            next.accept(action);
            log.add(name + " after " + store.state());
        };
    }

    @Test
    void theFirstListedIsOutermostAndSubscribersRunInsideNext() {
        var store = counterBuilder()
                .middleware(tracing("a"))
                .middleware(tracing("b"))
                .build();
        store.states().skip(1).subscribe(value -> log.add("heard " + value));
        store.dispatch(1);
        assertThat(log).containsExactly("a before 0", "b before 0", "heard 1", "b after 1", "a after 1");
    }

    @Test
    void itCanPassChangeSwallowOrDispatch() {
        var store = counterBuilder()
                .middleware((action, self, next) -> {
                    switch (action) {
                        case 2 -> next.accept(20);
                        case 3 -> log.add("swallowed");
                        case 4 -> self.dispatch(2);
                        default -> next.accept(action);
                    }
                })
                .build();
        List<Integer> seen = record(store.states());
        List.of(1, 2, 3, 4).forEach(store::dispatch);
        assertThat(seen).containsExactly(0, 1, 21, 41);
    }

    @Test
    void itRunsOutsideTheLock() {
        var store = counterBuilder()
                .middleware((action, self, next) -> {
                    if (action == 1) {
                        Threads.start(() -> self.dispatch(10)).join();
                    }
                    next.accept(action);
                })
                .build();
        store.dispatch(1);
        assertThat(store.state()).isEqualTo(11);
    }

    @Test
    void inABatchNextCollectsAndItsOwnDispatchIsASeparateCommit() {
        var store = counterBuilder()
                .middleware((action, self, next) -> {
                    if (action == 2) {
                        self.dispatch(100);
                    } else {
                        next.accept(action);
                        log.add("then " + self.state());
                    }
                })
                .build();
        List<Integer> seen = record(store.states());
        store.dispatchAll(List.of(1, 2, 3));
        assertThat(seen).containsExactly(0, 100, 104);
        assertThat(log).containsExactly("then 0", "then 100", "then 100");
    }

    @Test
    void anActionPassedOnAfterItsBatchIsNotLost() {
        List<Runnable> delayed = new ArrayList<>();
        var store = counterBuilder()
                .middleware((action, self, next) -> delayed.add(() -> next.accept(action)))
                .build();
        store.dispatchAll(List.of(1, 2));
        assertThat(store.state()).isZero();
        delayed.forEach(Runnable::run);
        assertThat(store.state()).isEqualTo(3);
    }

    @Test
    void passingNullOnIsRefused() {
        var store = counterBuilder()
                .middleware((action, self, next) -> next.accept(null))
                .build();
        assertThatThrownBy(() -> store.dispatch(1)).hasMessageContaining("a middleware's next: the action is null");
    }
}
