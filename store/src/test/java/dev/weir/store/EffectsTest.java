package dev.weir.store;

import static dev.weir.store.Fixtures.counterBuilder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.store.Fixtures.Manual;
import dev.weir.store.Fixtures.Stall;
import dev.weir.testing.Threads;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;

class EffectsTest {
    sealed interface Action {}

    record Ask(int id) implements Action {}

    record Answer(int id) implements Action {}

    record Stop() implements Action {}

    private final List<Throwable> reported = new CopyOnWriteArrayList<>();

    /** The state is the answers so far. The reducer throws on a negative one. */
    private final Store.Builder<Vector<Integer>, Action> builder = Store.builder(
                    Vector.<Integer>empty(), (Vector<Integer> answers, Action action) -> {
                        if (action instanceof Answer answer) {
                            return answers.append(Objects.checkIndex(answer.id(), Integer.MAX_VALUE));
                        }
                        return answers;
                    })
            .onError(reported::add);

    @AfterEach
    void realTime() {
        VirtualTimeScheduler.reset();
    }

    /** Answers after as many seconds as the id says. */
    private static Mono<Action> slowly(Ask ask, Object state) {
        return Mono.delay(Duration.ofSeconds(ask.id())).thenReturn(new Answer(ask.id()));
    }

    private static Flux<Integer> answers(Store<Vector<Integer>, Action> store) {
        return store.states().filter(answers -> !answers.isEmpty()).map(Vector::last);
    }

    private StepVerifier.Step<Integer> askingThreeThenOne(Overlap overlap) {
        var store = builder.effect(Ask.class, overlap, EffectsTest::slowly).build();
        return StepVerifier.withVirtualTime(() -> answers(store).take(Duration.ofMinutes(1)))
                .expectSubscription()
                .then(() -> store.dispatch(new Ask(3)))
                .then(() -> store.dispatch(new Ask(1)));
    }

    @Test
    void parallelAnswersAsEachIsReady() {
        askingThreeThenOne(Overlap.PARALLEL)
                .thenAwait(Duration.ofMinutes(1))
                .expectNext(1, 3)
                .verifyComplete();
    }

    @Test
    void queueAnswersInOrder() {
        askingThreeThenOne(Overlap.QUEUE)
                .expectNoEvent(Duration.ofSeconds(3))
                .expectNext(3)
                .expectNoEvent(Duration.ofSeconds(1))
                .expectNext(1)
                .thenAwait(Duration.ofMinutes(1))
                .verifyComplete();
    }

    @Test
    void latestCancelsTheOneBefore() {
        askingThreeThenOne(Overlap.LATEST)
                .thenAwait(Duration.ofMinutes(1))
                .expectNext(1)
                .verifyComplete();
    }

    @Test
    void ignoreDropsWhatComesMeanwhile() {
        askingThreeThenOne(Overlap.IGNORE)
                .thenAwait(Duration.ofMinutes(1))
                .expectNext(3)
                .verifyComplete();
    }

    @Test
    void aStaleAnswerIsNotAppliedEvenBeforeItsCancellationIsDelivered() {
        Manual manual = new Manual();
        List<TestPublisher<Action>> calls = List.of(TestPublisher.create(), TestPublisher.create());
        var store = builder.deliverOn(manual.scheduler)
                .effect(Ask.class, Overlap.LATEST, (ask, state) -> calls.get(ask.id()))
                .build();
        store.dispatch(new Ask(0));
        manual.runAll();
        store.dispatch(new Ask(1));
        calls.get(0).next(new Answer(0));
        manual.runAll();
        calls.get(0).assertCancelled();
        calls.get(1).next(new Answer(1));
        assertThat(store.state()).containsExactly(1);
    }

    @Test
    void whoeverHearsAnAnswerFindsAnIgnoringEffectFree() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        var store =
                builder.effect(Ask.class, Overlap.IGNORE, EffectsTest::slowly).build();
        answers(store).take(1).subscribe(first -> store.dispatch(new Ask(2)));
        store.dispatch(new Ask(1));
        time.advanceTimeBy(Duration.ofSeconds(3));
        assertThat(store.state()).containsExactly(1, 2);
    }

    @Test
    void theHandlerGetsTheStateJustAfterItsActionEvenInABatch() {
        List<Integer> sizes = new ArrayList<>();
        var store = builder.effect(
                        Answer.class,
                        Overlap.QUEUE,
                        (answer, state) -> Mono.fromRunnable(() -> sizes.add(state.size())))
                .build();
        store.dispatchAll(List.of(new Answer(7), new Ask(0), new Answer(8)));
        assertThat(sizes).containsExactly(1, 2);
    }

    @ParameterizedTest
    @EnumSource(Overlap.class)
    void twentyFailuresAreReportedTheNextWorksAndAnotherEffectMissesNothing(Overlap overlap) {
        AtomicInteger heard = new AtomicInteger();
        var store = builder.effect(Ask.class, overlap, (ask, state) -> switch (ask.id() < 20 ? ask.id() % 3 : -1) {
                    case 0 -> throw new IllegalStateException("thrown");
                    case 1 -> Mono.error(new IllegalStateException("signalled"));
                    case 2 -> null;
                    default -> Mono.just(new Answer(ask.id()));
                })
                .effect(Ask.class, overlap, (ask, state) -> Mono.fromRunnable(heard::incrementAndGet))
                .build();
        IntStream.rangeClosed(0, 20).forEach(id -> store.dispatch(new Ask(id)));
        assertThat(reported).hasSize(20);
        assertThat(store.state()).containsExactly(20);
        assertThat(heard).hasValue(21);
    }

    @Test
    void aPipelineThatFailsIsBuiltAgainAndMissesNoAction() {
        var store = builder.effect((actions, view) ->
                        actions.ofType(Ask.class).map(ask -> new Answer(ask.id() / (ask.id() / 20))))
                .build();
        store.dispatchAll(IntStream.rangeClosed(0, 20).mapToObj(Ask::new).toList());
        assertThat(reported).hasSize(20).hasOnlyElementsOfType(ArithmeticException.class);
        assertThat(store.state()).containsExactly(20);
    }

    @Test
    void aPipelineThatFailsWithoutAnActionIsRetriedEachSecondUntilTheStoreCloses() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        var store = builder.effect((actions, view) -> Flux.error(new IllegalStateException("down")))
                .build();
        assertThat(reported).hasSize(1);
        time.advanceTimeBy(Duration.ofSeconds(3));
        store.close();
        time.advanceTimeBy(Duration.ofSeconds(3));
        assertThat(reported).hasSize(4);
    }

    @Test
    void actionsThatWaitedInAFailedPipelineAreReported() {
        TestPublisher<Action> call = TestPublisher.create();
        var store = builder.effect((actions, view) -> actions.concatMap(action -> call))
                .build();
        store.dispatchAll(List.of(new Ask(1), new Ask(2), new Ask(3)));
        call.error(new IllegalStateException("down"));
        assertThat(reported)
                .hasSize(3)
                .filteredOn(error -> error.getMessage().contains("Ask was left unhandled"))
                .hasSize(2);
    }

    @Test
    void aReducerThatThrowsOnAnOutputIsReportedAndTheEffectGoesOn() {
        var store = builder.effect(
                        Ask.class, Overlap.QUEUE, (ask, state) -> Flux.just(new Answer(-1), new Answer(ask.id())))
                .build();
        store.dispatch(new Ask(1));
        store.dispatch(new Ask(2));
        assertThat(reported).hasSize(2).hasOnlyElementsOfType(IndexOutOfBoundsException.class);
        assertThat(store.state()).containsExactly(1, 2);
    }

    @Test
    void pastTheBoundTheUnhandledActionsAreReportedWithTheirCount() {
        var small = builder.effectBuffer(3);
        Map<Store.Builder<Vector<Integer>, Action>, Integer> unhandled = new LinkedHashMap<>();
        unhandled.put(small.effect(Ask.class, Overlap.QUEUE, (ask, state) -> Mono.never()), 7);
        unhandled.put(small.effect(Ask.class, Overlap.PARALLEL, (ask, state) -> Mono.never()), 7);
        unhandled.put(small.effect((actions, view) -> actions.concatMap(action -> Mono.never())), 6);
        unhandled.put(small.effect(Ask.class, Overlap.PARALLEL, (ask, state) -> Mono.empty()), 0);
        unhandled.forEach((options, expected) -> {
            reported.clear();
            options.build()
                    .dispatchAll(IntStream.range(0, 10).mapToObj(Ask::new).toList());
            assertThat(reported)
                    .hasSize(Math.min(1, expected))
                    .allMatch(error -> error.getMessage().contains(expected + " actions were left unhandled"));
        });
    }

    @Test
    void debouncingAndPollingUntilAnActionArePlainReactor() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        var store = builder.effect((actions, view) -> actions.ofType(Ask.class)
                        .sampleTimeout(ask -> Mono.delay(Duration.ofMillis(300)))
                        .switchMap(ask -> Flux.interval(Duration.ofSeconds(1))
                                .map(tick -> new Answer(ask.id() + view.state().size()))
                                .takeUntilOther(actions.ofType(Stop.class))))
                .build();
        store.dispatch(new Ask(10));
        store.dispatch(new Ask(20));
        time.advanceTimeBy(Duration.ofMillis(2_500));
        store.dispatch(new Stop());
        time.advanceTimeBy(Duration.ofMinutes(1));
        assertThat(store.state()).containsExactly(20, 21);
    }

    @Test
    void aCancellingActionInTheSameBatchIsNotMissed() {
        TestPublisher<Action> call = TestPublisher.create();
        var store = builder.effect((actions, view) -> actions.ofType(Ask.class)
                        .flatMap(ask -> call.flux().takeUntilOther(actions.ofType(Stop.class))))
                .build();
        store.dispatchAll(List.of(new Ask(1), new Stop()));
        call.assertCancelled();
    }

    @Test
    void anOutputAtTheStartReachesMiddlewareAndLaterEffects() {
        List<Action> passed = new ArrayList<>();
        var store = builder.effect((actions, view) -> Mono.just(new Ask(5)))
                .effect(Ask.class, Overlap.QUEUE, (ask, state) -> Mono.just(new Answer(ask.id())))
                .middleware((action, self, next) -> {
                    passed.add(action);
                    next.accept(action);
                })
                .build();
        assertThat(store.state()).containsExactly(5);
        assertThat(passed).containsExactly(new Ask(5), new Answer(5));
    }

    @Test
    void effectsComeAndGoOnALiveStoreAndClosingCancelsThem() {
        var store = builder.build();
        store.dispatch(new Ask(0));
        List<TestPublisher<Action>> calls =
                Stream.generate(TestPublisher::<Action>create).limit(3).toList();
        Disposable removable = store.addEffect(Ask.class, Overlap.QUEUE, (ask, state) -> calls.get(ask.id()));
        store.addEffect((actions, view) -> calls.get(2));
        store.dispatchAll(List.of(new Ask(1), new Ask(0)));
        removable.dispose();
        calls.get(1).assertCancelled();
        store.dispatch(new Ask(0));
        calls.get(0).assertWasNotSubscribed();

        calls.get(2).assertNotCancelled();
        store.close();
        calls.get(2).assertCancelled();
        assertThat(reported).isEmpty();
        assertThatIllegalStateException().isThrownBy(() -> store.addEffect((actions, view) -> Mono.empty()));
    }

    @Test
    void aOneOffIsAwaitedAndItsFailuresGoToItsCaller() {
        var store = builder.build();
        StepVerifier.withVirtualTime(() ->
                        store.run(view -> slowly(new Ask(2 + view.state().size()), view)))
                .thenAwait(Duration.ofSeconds(2))
                .verifyComplete();
        StepVerifier.create(store.run(view -> Flux.just(new Answer(3), new Answer(-1), new Answer(4))))
                .verifyError(IndexOutOfBoundsException.class);
        StepVerifier.create(store.run(view -> Mono.deferContextual(context -> Mono.just(new Answer(context.get("id")))))
                        .contextWrite(Context.of("id", 9)))
                .verifyComplete();
        assertThat(store.state()).containsExactly(2, 3, 9);
        assertThat(reported).isEmpty();
    }

    @Test
    void aOneOffEndsWithItsCallerOrItsStore() {
        var store = builder.build();
        TestPublisher<Action> call = TestPublisher.create();
        store.run(view -> call).subscribe().dispose();
        call.assertCancelled();
        StepVerifier.create(store.run(view -> Mono.never()))
                .then(store::close)
                .verifyError(IllegalStateException.class);
        StepVerifier.create(store.run(view -> Mono.empty())).verifyError(IllegalStateException.class);
    }

    @Test
    void aMillionSynchronousOutputsNeverRunFarAheadOfDelivery() {
        var store = counterBuilder()
                .effect(
                        Integer.class,
                        Overlap.PARALLEL,
                        (step, state) -> step == 0 ? Flux.range(0, 1_000_000).map(i -> 1) : Flux.empty())
                .build();
        AtomicInteger furthest = new AtomicInteger();
        store.states().subscribe(seen -> furthest.accumulateAndGet(store.state() - seen, Math::max));
        store.dispatch(0);
        assertThat(store.state()).isEqualTo(1_000_000);
        assertThat(furthest).hasValueLessThanOrEqualTo(256);
    }

    @Test
    void outputIsNotRequestedWhileTheBacklogIsFull() {
        var store = counterBuilder().maxBacklog(4).build();
        try (var stall = new Stall(store)) {
            Flux.just(1, 1, 1)
                    .doOnNext(store::dispatch)
                    .subscribeOn(Schedulers.parallel())
                    .blockLast();
            var done = store.run(view -> Flux.range(0, 100).map(i -> 1)).toFuture();
            assertThat(store.state()).isEqualTo(4);
            stall.release();
            assertThat(done).isCompleted();
        }
        assertThat(store.state()).isEqualTo(104);
    }

    @Test
    void effectsOnManyThreadsLoseNothing() {
        var store = counterBuilder()
                .maxBacklog(8)
                .effect(
                        Integer.class,
                        Overlap.PARALLEL,
                        (step, state) -> step == 0 ? Flux.just(1, 1, 1).publishOn(Schedulers.parallel()) : Flux.empty())
                .onError(reported::add)
                .build();
        Threads.race(4, thread -> IntStream.range(0, 2_500).forEach(i -> store.dispatch(0)));
        assertThat(store.states().filter(count -> count >= 30_000).blockFirst()).isEqualTo(30_000);
        assertThat(reported).isEmpty();
    }

    @Test
    void effectsWorkOnTheLiveStateAndNeverHearOfAPluginsSteps() {
        AtomicReference<Plugin.Host<Integer, Integer>> host = new AtomicReference<>();
        List<String> log = new ArrayList<>();
        var store = counterBuilder()
                .plugin(new Plugin<Integer, Integer>() {
                    @Override
                    public void start(Host<Integer, Integer> given) {
                        host.set(given);
                    }
                })
                .effect((actions, view) -> Flux.merge(
                                view.states().map(state -> "stream " + state),
                                actions.map(action -> "read " + view.state()))
                        .doOnNext(log::add)
                        .then(Mono.empty()))
                .build();
        host.get().atomically(control -> control.show(-9));
        store.dispatchAll(List.of(1, 1));
        host.get().atomically(control -> control.replace(7));
        assertThat(log).containsExactly("stream 0", "stream 2", "read 2", "read 2", "stream 7");
    }

    @Test
    void aPipelineThatKeepsFailingOnItsOwnActionsPausesAndLosesNothing() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        AtomicBoolean broken = new AtomicBoolean(true);
        var store = builder.effect((actions, view) -> Flux.merge(
                        Mono.just(new Stop()),
                        actions.filter(action -> broken.get() || action instanceof Ask)
                                .map(action -> new Answer(((Ask) action).id()))))
                .build();
        assertThat(reported).hasSize(101);
        store.dispatch(new Ask(4));
        broken.set(false);
        time.advanceTimeBy(Duration.ofSeconds(1));
        assertThat(store.state()).containsExactly(4);
    }

    @Test
    void aCancellationThatThrowsIsReportedAndStopsNothing() {
        Mono<Action> touchy = Mono.create(sink -> sink.onCancel(() -> {
            throw new IllegalStateException("cannot cancel");
        }));
        var store = builder.effect(Ask.class, Overlap.LATEST, (ask, state) -> touchy)
                .effect(Ask.class, Overlap.LATEST, (ask, state) -> Mono.just(new Answer(ask.id())))
                .build();
        store.dispatch(new Ask(1));
        store.dispatch(new Ask(2));
        assertThat(store.state()).containsExactly(1, 2);
        assertThat(reported).hasSize(1);
    }

    @Test
    void aOneOffsActionThatMiddlewareDelaysIsNotLost() {
        List<Runnable> delayed = new ArrayList<>();
        var store = builder.middleware((action, self, next) -> delayed.add(() -> next.accept(action)))
                .build();
        store.run(view -> Mono.just(new Answer(1))).block();
        delayed.forEach(Runnable::run);
        assertThat(store.state()).containsExactly(1);
    }
}
