package dev.weir.store.effects;

import dev.weir.selectors.support.Erased;
import dev.weir.store.Effect;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BufferOverflowStrategy;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/** Feeds the store's actions to an {@link Effect}, and builds it again when it fails. The deliverer owns its state. */
final class PipelineEffect<S, A> implements CommitListener {
    private static final long RESTART_DELAY_SECONDS = 1;

    private final EffectHost<S, A> host;
    private final int buffer;
    private final Effect<S, A> effect;

    /** Null before the start and after the end. */
    private @Nullable Attempt current;

    /** One life of the pipeline. */
    private final class Attempt implements Run.Owner<A> {
        /** Only the deliverer emits, so the sink need not serialize. */
        final Sinks.Many<A> actions = Sinks.unsafe().many().multicast().directBestEffort();

        final Run<A> run = new Run<>(host, this, () -> true, Context.empty());
        final Disposable.Swap restart = Disposables.swap();
        final AtomicInteger discarded = new AtomicInteger();

        boolean heardAnAction;
        volatile boolean failed;

        void start() {
            Flux<A> buffered = actions.asFlux()
                    .onBackpressureBuffer(buffer, this::onOverflow, BufferOverflowStrategy.DROP_LATEST)
                    .doOnDiscard(Object.class, action -> discarded.incrementAndGet());
            run.start(() -> effect.apply(buffered, host.liveView()));
        }

        private void onOverflow(A action) {
            // Reactor goes on to discard it, and it must not be reported twice.
            discarded.decrementAndGet();
            host.delivery().report(EffectSpec.unhandled(action, buffer));
        }

        @Override
        public void onDispatchFailed(Run<A> ended, Throwable failure) {
            host.delivery().report(failure);
        }

        @Override
        public void onEnded(Run<A> ended, @Nullable Throwable failure) {
            if (failure != null) {
                failed = true;
                host.delivery().report(failure);
                host.delivery().execute(this::afterFailure);
            }
        }

        private void afterFailure() {
            if (discarded.get() > 0) {
                host.delivery()
                        .report(
                                new IllegalStateException(
                                        "effect: " + discarded + " waiting actions were lost when it failed."
                                                + " Catch errors inside its flatMap or concatMap, so that the pipeline survives them."));
            }
            if (heardAnAction) {
                replace();
            } else if (current == this) {
                // It may well fail again straight away, which must not become a busy loop.
                restart.update(Schedulers.parallel()
                        .schedule(
                                () -> host.delivery().execute(this::replace), RESTART_DELAY_SECONDS, TimeUnit.SECONDS));
            }
        }

        void replace() {
            if (current == this) {
                restart.dispose();
                onStart();
            }
        }
    }

    PipelineEffect(EffectHost<S, A> host, int buffer, Effect<S, A> effect) {
        this.host = host;
        this.buffer = buffer;
        this.effect = effect;
    }

    @Override
    public void onStart() {
        Attempt attempt = new Attempt();
        current = attempt;
        attempt.start();
    }

    @Override
    public void onCommit(List<? extends Transition<?, ?>> transitions) {
        for (Transition<?, ?> transition : transitions) {
            transition.action().forEach(action -> onAction(Erased.cast(action)));
        }
    }

    private void onAction(A action) {
        if (current != null && current.failed) {
            current.replace();
        }
        Attempt attempt = current;
        if (attempt != null) {
            attempt.heardAnAction = true;
            // The only failure is that nobody listens just now.
            attempt.actions.tryEmitNext(action);
        }
    }

    @Override
    public void onEnd() {
        Attempt attempt = current;
        current = null;
        if (attempt != null) {
            attempt.restart.dispose();
            attempt.run.stop();
        }
    }
}
