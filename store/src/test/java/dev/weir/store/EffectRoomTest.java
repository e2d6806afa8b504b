package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.scheduler.VirtualTimeScheduler;

/** What takes room in an effect, and what happens when there is none. */
class EffectRoomTest extends EffectFixture {
    private final VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
    private final Queue<Runnable> unanswered = new ArrayDeque<>();

    private Mono<Action> call(Request request) {
        return Mono.create(sink -> unanswered.add(() -> sink.success(new Reply(request.id()))));
    }

    private void answerAll() {
        delivery.runAll();
        while (!unanswered.isEmpty()) {
            unanswered.remove().run();
            delivery.runAll();
        }
    }

    private Store<Vector<Integer>, Action> calling(Store.Builder<Vector<Integer>, Action> options, String form) {
        var small = options.effectBuffer(4);
        return (form.equals("pipeline")
                        ? small.effect("call", Request.class, (requests, view) -> requests.concatMap(this::call))
                        : small.effect("call", Request.class, Overlap.valueOf(form), (request, ids) -> call(request)))
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"PARALLEL", "QUEUE", "pipeline"})
    void actionsThatPiledUpBehindDeliverySlowTheDispatchersAndAreAllHandled(String form) {
        var store = calling(lagging.maxBacklog(100).backlogTimeout(Duration.ofMillis(1)), form);
        request(store, 0, 50);
        delivery.runAll();
        request(store, 50, form.equals("pipeline") ? 55 : 54);

        assertThat(store.monitor().backlog()).isEqualTo(50);
        assertThatThrownBy(() -> store.dispatch(new Request(99)))
                .isInstanceOf(DispatchRefusedException.class)
                .hasMessageContaining("The effect 'call'");

        answerAll();
        assertThat(store.state()).containsExactlyElementsOf(ids(0, form.equals("pipeline") ? 55 : 54));
        assertThat(store.monitor().backlog()).isZero();
        assertThat(reported).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"QUEUE", "pipeline"})
    void closingDropsWhatPiledUpAsItDropsWhatWaits(String form) {
        var store = calling(lagging, form);
        request(store, 0, 50);
        delivery.runAll();
        store.close();
        delivery.runAll();

        assertThat(reported).isEmpty();
        assertThat(store.monitor().backlog()).isZero();
        assertThat(stats(store).waiting()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"QUEUE, true", "QUEUE, false", "pipeline, true", "pipeline, false"})
    void anEffectThatIsLeavingCommitsNothingAndStartsNothingThatWaited(String form, boolean closes) {
        var store = lagging.build();
        Disposable effect = form.equals("pipeline")
                ? store.addEffect("call", Request.class, (requests, view) -> requests.concatMap(this::call))
                : store.addEffect(Request.class, Overlap.QUEUE, (request, ids) -> call(request));
        request(store, 0, 2);
        delivery.runAll();
        request(store, 2, 4);
        if (closes) {
            store.close();
        } else {
            effect.dispose();
        }
        unanswered.remove().run();
        delivery.runAll();

        assertThat(store.state()).isEmpty();
        assertThat(unanswered).isEmpty();
        assertThat(reported).isEmpty();
    }

    @Test
    void anEffectThatIsLeavingStillGetsWhatWasCommittedBefore() {
        List<Integer> logged = new ArrayList<>();
        var store = lagging.effect(
                        Request.class,
                        Overlap.QUEUE,
                        (request, ids) -> Mono.fromRunnable(() -> logged.add(request.id())))
                .build();
        request(store, 0, 3);
        store.close();
        delivery.runAll();

        assertThat(logged).containsExactly(0, 1, 2);
    }

    @Test
    void aStuckEffectLosesWhatPiledUpBeforeADispatcherIsRefused() {
        var store = calling(lagging.backlogTimeout(Duration.ofSeconds(9)), "QUEUE");
        request(store, 0, 50);
        delivery.runAll();
        unanswered.remove().run();
        delivery.runAll();

        time.advanceTimeBy(Duration.ofSeconds(3));
        delivery.runAll();
        assertThat(reported).as("after a period with progress").isEmpty();

        time.advanceTimeBy(Duration.ofSeconds(3));
        delivery.runAll();
        assertThat(messages()).singleElement().asString().contains("45 actions were left unhandled");
        assertThat(store.monitor().backlog()).isZero();
    }

    @Test
    void anOverflowIsReportedOnceForEachEpisode() {
        var store = calling(builder, "PARALLEL");
        request(store, 0, 104);
        answerAll();
        request(store, 0, 11);
        answerAll();

        assertThat(messages()).hasSize(2);
        assertThat(messages().get(0)).contains("'call'", "100 actions", Request.class.getName(), "effectBuffer");
        assertThat(messages().get(1)).contains("7 actions");
        assertThat(stats(store).unhandled()).isEqualTo(107);
    }

    @Test
    void anEpisodeThatLastsIsReportedAfterASecondAndThenEachMinute() {
        var store = calling(builder, "QUEUE");
        request(store, 0, 6);
        time.advanceTimeBy(Duration.ofSeconds(1));
        request(store, 0, 3);
        time.advanceTimeBy(Duration.ofSeconds(59));
        assertThat(messages()).singleElement().asString().contains("2 actions");

        time.advanceTimeBy(Duration.ofSeconds(1));
        request(store, 0, 5);
        store.close();
        assertThat(messages()).hasSize(3);
        assertThat(messages().get(1)).contains("3 actions");
        assertThat(messages().get(2)).contains("5 actions");
    }

    @Test
    void aReportThatOverflowsAgainDoesNotFeedItself() {
        AtomicReference<Store<?, Action>> self = new AtomicReference<>();
        self.set(builder.effectBuffer(4)
                .onError(failure -> {
                    reported.add(failure);
                    self.get().dispatch(new Other());
                })
                .effect((actions, view) -> actions.ofType(Request.class).concatMap(request -> Mono.never()))
                .build());
        request(self.get(), 0, 6);
        time.advanceTimeBy(Duration.ofHours(1));

        assertThat(messages()).singleElement().asString().contains("1 action", "effect(name, type, pipeline)");
    }

    @Test
    void anEffectForOneClassDoesNotBufferItsOwnOutput() {
        var store = builder.effect(
                        "import",
                        Request.class,
                        (imports, view) -> imports.concatMap(file -> Flux.range(0, 100_000)
                                .<Action>map(row -> new Other())
                                .concatWithValues(new Reply(file.id()))))
                .build();
        store.states().filter(ids -> ids.size() == 1).subscribe(ids -> store.dispatch(new Request(2)));
        store.dispatchAll(Vector.of(new Request(0), new Request(1)));

        assertThat(store.state()).containsExactly(0, 1, 2);
        assertThat(reported).isEmpty();
    }

    @Test
    void thousandsOfRunsThatAnswerAtOnceStayWithinTheBacklog() {
        Sinks.Empty<Void> signal = Sinks.empty();
        AtomicInteger produced = new AtomicInteger();
        var store = lagging.maxBacklog(1_000)
                .effect(
                        Request.class,
                        Overlap.PARALLEL,
                        (request, ids) -> signal.asMono()
                                .thenMany(Flux.range(0, 50))
                                .doOnNext(row -> produced.incrementAndGet())
                                .map(row -> new Other()))
                .build();
        for (int i = 0; i < 2_000; i++) {
            store.dispatch(new Request(i));
            delivery.runAll();
        }
        signal.tryEmitEmpty().orThrow();

        assertThat(store.monitor().backlog()).isBetween(500, 1_000);
        assertThat(produced).as("half the backlog, and one each").hasValueLessThanOrEqualTo(1_000 + 500 + 2_000);

        delivery.runAll();
        assertThat(store.monitor().commits()).isEqualTo(2_000 + 2_000 * 50);
        assertThat(reported).isEmpty();
    }
}
