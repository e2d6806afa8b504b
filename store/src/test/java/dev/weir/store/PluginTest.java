package dev.weir.store;

import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.store.Fixtures.Manual;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PluginTest {
    private final List<String> log = new ArrayList<>();
    private final List<Throwable> reported = new ArrayList<>();

    private class Recorder implements Plugin<Integer, Integer> {
        final String name;
        final List<List<Transition<Integer, Integer>>> commits = new ArrayList<>();
        Host<Integer, Integer> host;

        Recorder(String name) {
            this.name = name;
        }

        @Override
        public void start(Host<Integer, Integer> given) {
            host = given;
        }

        @Override
        public void onCommit(List<Transition<Integer, Integer>> transitions) {
            commits.add(transitions);
        }

        @Override
        public void close() {
            log.add("closed " + name);
        }
    }

    private final Recorder recorder = new Recorder("recorder");

    private Store<Integer, Integer> with(Plugin<Integer, Integer> other) {
        return counterBuilder()
                .plugin(other)
                .plugin(recorder)
                .onError(reported::add)
                .build();
    }

    @Test
    void itSuppliesTheFirstState() {
        var store = with(new Plugin<>() {
            @Override
            public Integer initialState(Integer proposed) {
                return proposed + 42;
            }
        });
        assertThat(store.states().blockFirst()).isEqualTo(42);
    }

    @Test
    void itSeesABatchAsOneCommitBeforeDispatchReturnsEvenIfDeliveryLags() {
        var store = counterBuilder()
                .plugin(recorder)
                .deliverOn(new Manual().scheduler)
                .build();
        store.dispatch(1);
        store.dispatchAll(List.of(2, 0));
        assertThat(recorder.commits)
                .map(commit -> commit.stream().map(Transition::after).toList())
                .containsExactly(List.of(1), List.of(3, 3));
    }

    @Test
    void itRefusesAnActionAndWithItTheBatch() {
        var store = with(new Plugin<>() {
            @Override
            public Option<String> refuse(Integer action) {
                return Option.when(action < 0, "only upwards");
            }
        });
        assertThatThrownBy(() -> store.dispatchAll(List.of(1, -1)))
                .isInstanceOf(DispatchRefusedException.class)
                .hasMessageContaining("only upwards");
        assertThat(store.state()).isZero();
        assertThat(recorder.commits).isEmpty();
    }

    @Test
    void replacingReachesSubscribersButNoMiddleware() {
        var store = counterBuilder()
                .plugin(recorder)
                .middleware((action, self, next) -> log.add("middleware"))
                .build();
        List<Integer> seen = record(store.states());
        var transitions = record(store.transitions());
        store.replaceReducer((state, action) -> state - action);
        recorder.host.atomically(control -> control.replace(control.reduce(control.live(), 7)));
        assertThat(seen).containsExactly(0, -7);
        assertThat(transitions).containsExactly(new Transition<>(Option.none(), 0, -7, Transition.Cause.REPLACE));
        assertThat(log).isEmpty();
    }

    @Test
    void whileAnotherStateIsShownActionsWorkOnTheLiveOne() {
        var store = with(new Plugin<>() {});
        List<Integer> seen = record(store.states());
        store.dispatch(1);
        recorder.host.atomically(control -> control.show(-50));
        store.dispatch(1);
        store.dispatch(1);
        assertThat(store.state()).isEqualTo(-50);
        assertThat(store.states().blockFirst()).isEqualTo(-50);
        recorder.host.atomically(Plugin.Control::showLive);
        store.dispatch(1);
        assertThat(seen).containsExactly(0, 1, -50, 3, 4);
        assertThat(recorder.commits)
                .map(commit -> commit.get(0).cause() + " " + commit.get(0).after())
                .containsExactly("ACTION 1", "SHOW -50", "ACTION 2", "ACTION 3", "SHOW 3", "ACTION 4");
    }

    @Test
    void workThatThrowsChangesNothingAndItsControlExpires() {
        var store = with(new Plugin<>() {});
        AtomicReference<Plugin.Control<Integer, Integer>> leaked = new AtomicReference<>();
        assertThatThrownBy(() -> recorder.host.atomically(control -> {
                    leaked.set(control);
                    control.replace(5);
                    control.show(null);
                }))
                .hasMessageContaining("show: the state is null");
        assertThatIllegalStateException().isThrownBy(() -> leaked.get().replace(6));
        assertThat(store.state()).isZero();
    }

    @Test
    void aFailingHookIsReportedAndTheCommitStands() {
        var store = with(new Recorder("failing") {
            @Override
            public void onCommit(List<Transition<Integer, Integer>> transitions) {
                host.store().dispatch(1);
            }

            @Override
            public void close() {
                throw new IllegalStateException("cannot close");
            }
        });
        store.dispatch(1);
        store.close();
        assertThat(store.state()).isEqualTo(1);
        assertThat(recorder.commits).hasSize(1);
        assertThat(reported).hasSize(2);
        assertThat(reported.get(0)).hasMessageContaining("under the store's lock");
        assertThat(reported.get(1)).hasMessage("cannot close");
    }

    @Test
    void pluginsCloseOnceInReverseOrder() {
        var store = with(new Recorder("first"));
        store.close();
        store.close();
        assertThat(log).containsExactly("closed recorder", "closed first");
    }

    @Test
    void aFailedStartClosesEveryPlugin() {
        assertThatThrownBy(() -> with(new Recorder("failing") {
                    @Override
                    public Integer initialState(Integer proposed) {
                        return null;
                    }
                }))
                .hasMessageContaining("the initial state from");
        assertThat(log).containsExactly("closed recorder", "closed failing");
    }

    @Test
    void addingOnePluginTwiceIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> with(recorder)).withMessageContaining("Add it once");
    }

    @Test
    void nothingIsCommittedBeforeEveryPluginHasStarted() {
        assertThatIllegalStateException()
                .isThrownBy(() -> with(new Plugin<>() {
                    @Override
                    public void start(Host<Integer, Integer> host) {
                        host.store().dispatch(1);
                    }
                }))
                .withMessageContaining("still starting");
        assertThat(recorder.commits).isEmpty();
    }

    @Test
    void onlyTheNewestValueWaitsForASchedulerInAnEffectsViewToo() {
        Manual manual = new Manual();
        List<Integer> seen = new ArrayList<>();
        var store = counterBuilder()
                .plugin(recorder)
                .effect((actions, view) -> view.select(count -> count, manual.scheduler)
                        .doOnNext(seen::add)
                        .ignoreElements())
                .build();
        manual.runAll();

        IntStream.range(0, 5).forEach(i -> store.dispatch(1));
        manual.runAll();

        assertThat(seen).containsExactly(0, 5);
    }
}
