package dev.weir.devtools;

import static dev.weir.devtools.Todos.EMPTY;
import static dev.weir.devtools.Todos.keeping;
import static dev.weir.devtools.Todos.options;
import static dev.weir.devtools.Todos.reduce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.Add;
import dev.weir.devtools.Todos.App;
import dev.weir.devtools.Todos.Filter;
import dev.weir.devtools.Todos.Remove;
import dev.weir.devtools.Todos.Todo;
import dev.weir.devtools.Todos.Toggle;
import dev.weir.persistence.Persistence;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.testing.Garbage;
import dev.weir.testing.Threads;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

class TimeTravelTest {
    private final Todos app = new Todos();
    private final TimeTravel<App, Action> history = app.history;

    @Test
    void recordsEachActionWithItsStateUnderIdsFromOne() {
        Instant start = Instant.ofEpochMilli(System.currentTimeMillis());
        app.add("a").store.dispatchAll(List.of(new Add("b"), new Toggle(1)));

        List<HistorySnapshot.Entry<App, Action>> entries = history.snapshot().entries();
        assertThat(app.ids()).containsExactly(0L, 1L, 2L, 3L);
        assertThat(entries.stream().map(entry -> entry.action().getOrNull()))
                .containsExactly(null, new Add("a"), new Add("b"), new Toggle(1));
        assertThat(entries.stream().map(entry -> entry.state().texts().toString()))
                .containsExactly("[]", "[a]", "[a, b]", "[a*, b]");
        assertThat(entries.get(3).time()).isBetween(start, Instant.now());
    }

    @Test
    void aSnapshotNeverChanges() {
        HistorySnapshot<App, Action> early = app.add("a").history.snapshot();

        app.add("b", "c").history.skip(1);

        assertThat(early.entries()).hasSize(2).noneMatch(HistorySnapshot.Entry::isSkipped);
        assertThat(early.shown().state().texts()).containsExactly("a");
    }

    @Test
    void aJumpRunsNoReducerAndShowsTheRecordedInstance() {
        App first = app.add("a").store.state();
        app.add("b");

        history.jumpTo(1);

        assertThat(app.store.state()).isSameAs(first);
        assertThat(app.reductions).hasValue(2);
        assertThat(history.snapshot().isLive()).isFalse();
    }

    @Test
    void selectorStreamsFollowEveryMove() {
        app.add("a", "b", "c");

        StepVerifier.create(app.store.select(state -> String.join("", state.texts())))
                .expectNext("abc")
                .then(() -> history.jumpTo(1))
                .expectNext("a")
                .then(() -> history.step(1))
                .expectNext("ab")
                .then(() -> history.step(-9))
                .expectNext("")
                .then(history::showLive)
                .expectNext("abc")
                .then(() -> history.skip(2))
                .expectNext("ac")
                .then(() -> history.reorderAfter(3, 0))
                .expectNext("ca")
                .then(() -> history.unskip(2))
                .expectNext("cab")
                .then(history::revert)
                .expectNext("")
                .then(app::close)
                .verifyComplete();
    }

    @Test
    void actionsThatArriveInThePastGoToTheLiveEnd() {
        app.add("a", "b").history.jumpTo(1);

        app.add("c");

        assertThat(app.shown()).containsExactly("a");
        history.showLive();
        assertThat(app.shown()).containsExactly("a", "b", "c");
    }

    @Test
    void aJumpToTheLastEntryFollowsNewActions() {
        app.add("a", "b").history.jumpTo(1);
        history.jumpTo(2);

        assertThat(app.add("c").shown()).containsExactly("a", "b", "c");
    }

    @Test
    void theViewStaysPutWhenItsEntryIsFolded() {
        Todos bounded = keeping(2).add("a", "b");
        bounded.history.jumpTo(1);

        bounded.add("c", "d", "e");
        bounded.history.step(-1);

        assertThat(bounded.ids()).containsExactly(0L, 4L, 5L);
        assertThat(bounded.history.snapshot().shown().id()).isEqualTo(1);
        assertThat(bounded.shown()).containsExactly("a");
        bounded.history.step(1);
        assertThat(bounded.shown()).containsExactly("a", "b", "c");
    }

    @Test
    void keepsAThousandActionsAndFoldsTheRestIntoTheBase() {
        IntStream.range(0, 1500).forEach(i -> app.add("todo"));

        assertThat(app.ids()).hasSize(1001).startsWith(0L, 501L).endsWith(1500L);
        history.revert();
        assertThat(app.shown()).hasSize(500);
        history.reset();
        assertThat(app.store.state()).isSameAs(EMPTY);
    }

    @Test
    void foldedStatesCanBeCollected() {
        WeakReference<App> folded = new WeakReference<>(app.add("a").store.state());

        IntStream.range(0, 1130).forEach(i -> app.store.dispatch(new Filter("f" + i)));

        Garbage.assertCollected(folded);
    }

    @Test
    void aReplayRunsNeitherMiddlewareNorEffects() {
        VirtualTimeScheduler time = VirtualTimeScheduler.create();
        AtomicInteger passed = new AtomicInteger();
        Todos timed = new Todos(
                options().build(),
                builder -> builder.middleware((action, store, next) -> {
                            passed.incrementAndGet();
                            next.accept(action);
                        })
                        .effect(
                                Filter.class,
                                Overlap.PARALLEL,
                                (filter, state) ->
                                        Mono.delay(Duration.ofSeconds(1), time).map(tick -> new Add("rang"))));
        timed.add("a").store.dispatch(new Filter("start a timer"));
        time.advanceTimeBy(Duration.ofSeconds(1));

        timed.history.skip(1);
        timed.history.reorderAfter(2, 3);
        time.advanceTimeBy(Duration.ofHours(1));

        assertThat(timed.shown()).containsExactly("rang");
        assertThat(passed).hasValue(3);
    }

    @Test
    void aReducerThatThrowsInAReplayMarksItsEntryAndLosesNothing() {
        app.add("a").store.dispatchAll(List.of(new Remove(1), new Add("b")));

        history.skip(1);

        assertThat(history.snapshot().entries().get(2).failure().get()).isInstanceOf(NoSuchElementException.class);
        assertThat(app.store.state().todos()).containsExactly(new Todo(1, "b", false));
        history.unskip(1);
        assertThat(history.snapshot().entries())
                .allMatch(entry -> entry.failure().isEmpty());
        assertThat(app.store.state().todos()).containsExactly(new Todo(2, "b", false));
    }

    @Test
    void anActionThatFailsLiveIsNotRecorded() {
        assertThatThrownBy(() -> app.store.dispatchAll(List.of(new Add("a"), new Remove(9))))
                .isInstanceOf(NoSuchElementException.class);

        assertThat(app.add("b").ids()).containsExactly(0L, 1L);
    }

    @Test
    void aReplayUsesTheReplacedReducer() {
        app.add("a", "b").store.replaceReducer((state, action) -> reduce(state, new Add("new")));

        history.skip(1);

        assertThat(app.shown()).containsExactly("new");
    }

    @Test
    void sweepingKeepsTheShownState() {
        app.add("a", "b", "c", "d").history.skip(2);
        history.jumpTo(3);

        history.sweep();

        assertThat(app.ids()).containsExactly(0L, 1L, 3L, 4L);
        assertThat(history.snapshot().shown().id()).isEqualTo(3);
        assertThat(app.shown()).containsExactly("a", "c");
    }

    @Test
    void committingKeepsTheShownStateAndCountsFromOneAgain() {
        app.add("a", "b").history.jumpTo(1);

        history.commit();

        assertThat(app.add("c").shown()).containsExactly("a", "c");
        assertThat(app.ids()).containsExactly(0L, 1L);
        history.revert();
        assertThat(app.shown()).containsExactly("a");
    }

    @Test
    void actionsApplyUnrecordedDuringAPauseEvenInThePast() {
        app.add("a").history.pause();
        history.jumpTo(0);

        app.add("b", "c");

        assertThat(app.ids()).containsExactly(0L, 1L, 2L);
        assertThat(history.snapshot().entries().get(2).action().isEmpty()).isTrue();
        history.unpause();
        assertThat(app.ids()).containsExactly(0L);
        assertThat(app.shown()).containsExactly("a", "b", "c");
    }

    @Test
    void aPauseInWhichNothingHappenedKeepsTheHistory() {
        app.add("a").history.unpause();
        history.pause();
        history.unpause();

        assertThat(app.add("b").ids()).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aLockRefusesActionsButNotCommands() {
        app.add("a", "b").history.lock();

        assertThatThrownBy(() -> app.add("c"))
                .isInstanceOf(DispatchRefusedException.class)
                .hasMessageContaining("the history is locked");
        history.skip(1);
        history.unlock();

        assertThat(app.add("d").shown()).containsExactly("b", "d");
    }

    @Test
    void anUnknownIdIsAClearErrorAndChangesNothing() {
        Todos bounded = keeping(2).add("a", "b", "c");
        HistorySnapshot<App, Action> before = bounded.history.snapshot();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> bounded.history.jumpTo(9))
                .withMessage("jumpTo: there is no action 9 in the history. Pass the id of an entry, such as 3.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bounded.history.skip(1))
                .withMessageContainingAll("skip: there is no action 1", "folded into the base");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bounded.history.skip(0))
                .withMessageContaining("0 is the base");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bounded.history.reorderAfter(2, -1))
                .withMessageContaining("no action -1");

        assertThat(bounded.history.snapshot()).isEqualTo(before);
    }

    @Test
    void anotherPluginsReplacementSurvivesAReplay() {
        AtomicReference<Plugin.Host<App, Action>> other = new AtomicReference<>();
        Todos two = new Todos(
                options().build(),
                builder -> builder.plugin(new Plugin<App, Action>() {
                    @Override
                    public void start(Host<App, Action> host) {
                        other.set(host);
                    }
                }));
        two.add("a");
        other.get().atomically(control -> control.replace(reduce(EMPTY, new Add("synced"))));

        two.add("b", "c").history.skip(3);

        assertThat(two.shown()).containsExactly("synced", "c");
    }

    @Test
    void whatWasNotRecordedCannotBeSkippedOrCrossed() {
        app.add("a").history.pause();
        app.add("b");

        for (Runnable edit :
                List.<Runnable>of(() -> history.skip(1), () -> history.skip(2), () -> history.reorderAfter(1, 2))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(edit::run)
                    .withMessageContaining("entry 2 stands for changes");
        }
        assertThat(app.add("c").shown()).containsExactly("a", "b", "c");
    }

    @Test
    void lookingAtThePastNeverChangesWhatIsSaved(@TempDir Path folder) {
        try (Todos saved =
                new Todos(options().build(), builder -> builder.plugin(Persistence.open(folder, App.class)))) {
            saved.add("a", "b").history.jumpTo(0);
            saved.add("c").history.step(1);
        }

        try (Todos again =
                new Todos(options().build(), builder -> builder.plugin(Persistence.open(folder, App.class)))) {
            assertThat(again.shown()).containsExactly("a", "b", "c");
            again.add("d").history.reset();
            assertThat(again.shown()).containsExactly("a", "b", "c");
        }
    }

    @Test
    void streamsTheHistoryAfterEachActionAndCommand() {
        StepVerifier.create(history.snapshots().map(Object::toString))
                .expectNext("History[0 actions, showing the live state]")
                .then(() -> app.add("a"))
                .expectNext("History[1 actions, showing the live state]")
                .then(() -> history.jumpTo(0))
                .expectNext("History[1 actions, showing 0]")
                .then(history::lock)
                .expectNext("History[1 actions, showing 0, locked]")
                .then(history::lock)
                .then(app::close)
                .verifyComplete();
    }

    @Test
    void aSubscriberWithoutDemandGetsTheNewestHistory() {
        StepVerifier.create(history.snapshots().map(snapshot -> snapshot.shown().id()), 1)
                .expectNext(0L)
                .then(() -> IntStream.range(0, 70_000).forEach(i -> app.store.dispatch(new Filter("f"))))
                .thenRequest(1)
                .expectNext(70_000L)
                .thenCancel()
                .verify();
    }

    @Test
    void theStreamWaitsForAStoreButCommandsNeedOne() {
        TimeTravel<App, Action> early = options().build();

        assertThatIllegalStateException()
                .isThrownBy(early::showLive)
                .withMessageContaining("Add it with Store.Builder.plugin");
        StepVerifier.create(early.snapshots())
                .then(() -> new Todos(early, builder -> builder).close())
                .expectNextCount(1)
                .verifyComplete();
    }

    @Test
    void servesOneStoreAndCanBeReadAfterItCloses() {
        assertThatIllegalStateException().isThrownBy(() -> new Todos(history, builder -> builder));
        app.add("a").close();

        assertThat(app.ids()).containsExactly(0L, 1L);
        assertThatIllegalStateException()
                .isThrownBy(() -> history.jumpTo(0))
                .withMessageStartingWith("jumpTo: the store or its history is closed");
        StepVerifier.create(history.snapshots()).expectNextCount(1).verifyComplete();
    }

    @Test
    void aSubscriberMayGiveACommand() {
        app.store
                .select(state -> state.todos().size())
                .filter(size -> size == 2)
                .take(1)
                .subscribe(two -> history.skip(1));

        assertThat(app.add("a", "b").shown()).containsExactly("b");
    }

    @Test
    void noActionIsLostWhileOtherThreadsTravel() {
        TimeTravel<Integer, Integer> sums =
                TimeTravel.builder(Integer.class, Integer.class).maxSize(50).build();
        Store<Integer, Integer> counter =
                Store.<Integer, Integer>builder(0, Integer::sum).plugin(sums).build();
        AtomicInteger heard = new AtomicInteger();
        sums.snapshots()
                .subscribe(snapshot -> heard.set(
                        snapshot.entries().get(snapshot.entries().size() - 1).state()));

        Threads.race(6, thread -> {
            for (int i = 0; i < 5000; i++) {
                if (thread < 4) {
                    counter.dispatch(1);
                } else if (thread == 4) {
                    sums.step(i % 7 - 3);
                } else {
                    List<HistorySnapshot.Entry<Integer, Integer>> entries =
                            sums.snapshot().entries();
                    assertThat(entries.get(entries.size() - 1).state()
                                    - entries.get(0).state())
                            .isEqualTo(entries.size() - 1);
                }
            }
        });

        sums.showLive();
        assertThat(counter.state()).isEqualTo(20_000);
        assertThat(heard).hasValue(20_000);
    }

    @Test
    void closingTheHistoryAloneLeavesTheStoreLiveAndUnlocked() {
        app.add("a").history.jumpTo(0);
        history.lock();

        StepVerifier.create(history.snapshots())
                .then(history::close)
                .thenConsumeWhile(any -> true)
                .verifyComplete();

        assertThat(app.add("b").shown()).containsExactly("a", "b");
    }
}
