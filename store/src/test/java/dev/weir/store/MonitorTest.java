package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

class MonitorTest extends EffectFixture {
    private final List<String> log = new ArrayList<>();

    private final class Logging implements StoreMonitor.Observer {
        @Override
        public void onAction(long commit, Transition<?, ?> transition, Option<StoreMonitor.Run> emittedBy) {
            log.add(commit + ": " + transition.action().get()
                    + emittedBy.map(run -> " by " + describe(run)).getOrElse(""));
        }

        @Override
        public void onRun(StoreMonitor.Run run, StoreMonitor.Status status, long nanoTime) {
            log.add(describe(run) + " " + status);
        }

        @Override
        public void onFailure(StoreMonitor.Run run, Throwable failure) {
            log.add(describe(run) + " threw " + failure.getMessage());
        }

        private static String describe(StoreMonitor.Run run) {
            return run.effect().name() + "@" + run.commit();
        }
    }

    @Test
    void itCountsCommitsTheBacklogAndStreams() {
        var store = lagging.build();
        StoreMonitor monitor = store.monitor();
        Disposable stream = store.states().subscribe();
        store.transitions().subscribe();
        store.dispatch(new Other());
        store.dispatchAll(List.of(new Other(), new Other()));
        assertThat(monitor).hasToString("2 commits, 2 in the backlog, 2 streams, effects []");

        stream.dispose();
        delivery.runAll();
        assertThat(monitor).hasToString("2 commits, 0 in the backlog, 1 streams, effects []");
    }

    @Test
    void itListsTheEffectsThatTheStoreHasNow() {
        var store = builder.effect(Request.class, Overlap.QUEUE, (request, ids) -> Mono.never())
                .build();
        Disposable added =
                store.addEffect("import", Request.class, (requests, view) -> requests.concatMap(one -> Mono.never()));
        store.run(view -> Mono.never()).subscribe().dispose();
        request(store, 0, 3);
        assertThat(store.monitor().effects())
                .map(Object::toString)
                .containsExactly(
                        "'Request': 1 running, 2 waiting, 0 failed, 0 unhandled",
                        "'import': 1 running, 2 waiting, 0 failed, 0 unhandled",
                        "'run': 0 running, 0 waiting, 0 failed, 0 unhandled");

        added.dispose();
        store.close();
        assertThat(store.monitor().effects())
                .map(effect -> effect.name() + " " + (effect.running() + effect.waiting()))
                .containsExactly("Request 0", "run 0");
    }

    @Test
    void anObserverHearsEachRunAndWhichOneDispatchedAnAction() {
        var store = lagging.effect(
                        "pay",
                        Request.class,
                        Overlap.IGNORE,
                        (request, ids) -> request.id() == 1
                                ? Mono.just(new Reply(1))
                                : Mono.error(new IllegalStateException("declined")))
                .build();
        Disposable observing = store.monitor().observe(new Logging());
        request(store, 1, 3);
        delivery.runAll();
        store.dispatch(new Request(3));
        delivery.runAll();
        store.dispatch(new Other());
        observing.dispose();
        delivery.runAll();

        assertThat(log)
                .containsExactly(
                        "1: Request[id=1]",
                        "pay@1 WAITING",
                        "2: Request[id=2]",
                        "pay@2 IGNORED",
                        "pay@1 RUNNING",
                        "3: Reply[id=1] by pay@1",
                        "pay@1 COMPLETED",
                        "4: Request[id=3]",
                        "pay@4 WAITING",
                        "pay@4 RUNNING",
                        "pay@4 threw declined",
                        "pay@4 FAILED");
    }

    @Test
    void anObserverThatThrowsIsReportedAndStopsNobody() {
        var store = builder.build();
        store.monitor().observe(new StoreMonitor.Observer() {
            @Override
            public void onAction(long commit, Transition<?, ?> transition, Option<StoreMonitor.Run> emittedBy) {
                throw new IllegalStateException("broken");
            }
        });
        store.monitor().observe(new Logging());
        store.dispatch(new Other());

        assertThat(messages()).containsExactly("broken");
        assertThat(reported.get(0).getSuppressed()[0]).hasMessageContainingAll("observer", "MonitorTest");
        assertThat(log).containsExactly("1: Other[]");
    }
}
