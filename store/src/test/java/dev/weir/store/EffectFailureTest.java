package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.publisher.TestPublisher;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Every action is handled or reported, and a report says where it came from. */
class EffectFailureTest extends EffectFixture {

    private static Mono<Action> reply(Request request) {
        return Mono.just(new Reply(request.id()));
    }

    private String source() {
        assertThat(reported).hasSize(1);
        assertThat(reported.get(0).getSuppressed()).hasSize(1);
        return reported.get(0).getSuppressed()[0].getMessage();
    }

    @Test
    void aFailureKeepsItsTypeAndNamesTheEffectAndTheAction() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        builder.effect(
                        "search",
                        Request.class,
                        Overlap.LATEST,
                        (request, ids) -> Mono.<Action>never().timeout(Duration.ofSeconds(1)))
                .build()
                .dispatch(new Request(1));
        time.advanceTimeBy(Duration.ofSeconds(1));

        assertThat(source()).contains("'search'", Request.class.getName());
        assertThat(reported.get(0)).isInstanceOf(TimeoutException.class);
    }

    @Test
    void aGeneralEffectWithoutANameIsCalledAfterItsClass() {
        builder.effect((actions, view) -> actions.ofType(Request.class).map(request -> new Reply(1 / request.id())))
                .build()
                .dispatch(new Request(0));

        assertThat(source()).contains("EffectFailureTest", Request.class.getName());
    }

    @Test
    void actionsThatComeWhileAPipelineIsFailingOnAnotherThreadGoToItsNextLife() {
        Sinks.Empty<Action> call = Sinks.empty();
        CountDownLatch failing = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        var store = builder.effect((actions, view) -> actions.ofType(Request.class)
                        .flatMap(request -> request.id() == 0 ? call.asMono() : reply(request))
                        .doOnError(failure -> {
                            failing.countDown();
                            Threads.await(release);
                        }))
                .build();
        store.dispatch(new Request(0));
        var worker = Threads.start(() -> call.tryEmitError(new IllegalStateException("down")));
        Threads.await(failing);
        request(store, 1, 6);
        release.countDown();
        worker.join();

        assertThat(store.state()).containsExactly(1, 2, 3, 4, 5);
        assertThat(messages()).containsExactly("down");
    }

    @Test
    void aPipelineIsBuiltAgainAfterAnErrorThatReactorThrows() {
        var store = builder.effect((actions, view) -> actions.ofType(Request.class)
                        .flatMap(request -> {
                            if (request.id() == 0) {
                                throw new NoClassDefFoundError("gone");
                            }
                            return reply(request);
                        }))
                .build();
        request(store, 0, 3);

        assertThat(store.state()).containsExactly(1, 2);
        assertThat(reported).singleElement().isInstanceOf(NoClassDefFoundError.class);
    }

    @Test
    void aQueueGoesOnAfterAnErrorThatReactorThrows() {
        var store = builder.effect(
                        Request.class,
                        Overlap.QUEUE,
                        (request, ids) -> reply(request).doOnNext(reply -> {
                            if (request.id() == 0) {
                                throw new StackOverflowError();
                            }
                        }))
                .build();
        request(store, 0, 3);

        assertThat(store.state()).containsExactly(1, 2);
        assertThat(reported).singleElement().isInstanceOf(StackOverflowError.class);
    }

    @Test
    void anErrorThatIsThrownIntoAStreamOfTheStateFailsTheEffectThatReadsIt() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        var store = builder.effect(
                        "sync",
                        (actions, view) -> view.states().skip(1).<Action>map(ids -> {
                            throw new NoClassDefFoundError("gone");
                        }))
                .build();
        store.dispatch(new Reply(1));
        assertThat(source()).contains("'sync'");
        assertThat(stats(store).running()).isZero();

        time.advanceTimeBy(Duration.ofSeconds(1));
        assertThat(stats(store).running()).isOne();
    }

    @Test
    void whatCancelledWorkThrowsIsReportedUnlessItIsTheInterruption() {
        List<TestPublisher<Action>> calls = Stream.generate(
                        () -> TestPublisher.<Action>createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION))
                .limit(3)
                .toList();
        var store = builder.effect(Request.class, Overlap.LATEST, (request, ids) -> calls.get(request.id()))
                .build();
        request(store, 0, 3);
        calls.get(0).error(new IllegalStateException(new InterruptedException()));
        calls.get(1).error(new IllegalStateException("rollback failed"));

        assertThat(messages()).containsExactly("rollback failed");
    }

    @Test
    void anErrorHandlerWhoseActionFailsInTurnComesToAnEnd() {
        AtomicReference<Store<?, Action>> self = new AtomicReference<>();
        self.set(builder.onError(failure -> {
                    reported.add(failure);
                    self.get().dispatch(new Request(0));
                })
                .effect(Request.class, Overlap.PARALLEL, (request, ids) -> Flux.error(new IllegalStateException()))
                .build());
        self.get().dispatch(new Request(0));
        assertThat(reported).hasSize(100);

        self.get().dispatch(new Request(0));
        assertThat(reported).as("after a failure with another cause").hasSize(200);
    }

    @Test
    void aKeyThatFailsIsReportedInPlaceOfARun() {
        var store = builder.effect(
                        "save",
                        Request.class,
                        Overlap.QUEUE,
                        request -> request.id() == 1 ? null : 1 / request.id(),
                        (request, ids) -> reply(request))
                .build();
        request(store, 0, 3);

        assertThat(store.state()).containsExactly(2);
        assertThat(reported).hasExactlyElementsOfTypes(ArithmeticException.class, NullPointerException.class);
    }
}
