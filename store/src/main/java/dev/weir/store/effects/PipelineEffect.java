package dev.weir.store.effects;

import dev.weir.selectors.support.Erased;
import dev.weir.store.Effect;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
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
    private static final long PAUSE_MILLIS = 1_000;

    /** A pipeline can fail on its own output, or on what the error handler dispatches, and must not do so for ever. */
    private static final int RESTARTS_PER_PAUSE = 100;

    /** The actions that came while the effect paused. */
    private final Queue<A> waiting = new ArrayDeque<>();

    private final Disposable.Swap pause = Disposables.swap();
    private final EffectHost<S, A> host;
    private final int buffer;
    private final Effect<S, A> effect;

    /** Null before the start, during a pause and after the end. */
    private @Nullable Attempt current;

    private long countingSince;
    private int restarts;
    private volatile boolean ended;

    /** One life of the pipeline. */
    private final class Attempt implements EffectRun.Owner<A> {
        /** Only the deliverer emits, so the sink need not serialize. */
        final Sinks.Many<A> actions = Sinks.unsafe().many().multicast().directBestEffort();

        final EffectRun<A> run = new EffectRun<>(host, this, () -> true, Context.empty());

        boolean tookAnAction;
        volatile boolean failed;

        void start() {
            // Reactor discards what overflows, and what is still waiting when a subscriber leaves.
            Flux<A> buffered = actions.asFlux()
                    .onBackpressureBuffer(buffer, BufferOverflowStrategy.DROP_LATEST)
                    .doOnDiscard(Object.class, PipelineEffect.this::reportUnhandled);
            run.start("effect", () -> effect.apply(buffered, host.liveView()));
        }

        @Override
        public void onDispatchFailed(EffectRun<A> failing, Throwable failure) {
            host.delivery().report(failure);
        }

        @Override
        public void onEnded(EffectRun<A> failing, @Nullable Throwable failure) {
            if (failure != null) {
                failed = true;
                host.delivery().report(failure);
                host.delivery().execute(PipelineEffect.this::recover);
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
        if (ended) {
            return;
        }
        Attempt attempt = new Attempt();
        current = attempt;
        attempt.start();
    }

    private void recover() {
        Attempt attempt = current;
        if (attempt == null || !attempt.failed) {
            return;
        }
        current = null;
        if (attempt.tookAnAction && mayRestartAtOnce()) {
            onStart();
        } else {
            pause.update(Schedulers.parallel()
                    .schedule(() -> host.delivery().execute(this::resume), PAUSE_MILLIS, TimeUnit.MILLISECONDS));
        }
    }

    private boolean mayRestartAtOnce() {
        long now = Schedulers.parallel().now(TimeUnit.MILLISECONDS);
        if (Math.abs(now - countingSince) >= PAUSE_MILLIS) {
            countingSince = now;
            restarts = 0;
        }
        return ++restarts <= RESTARTS_PER_PAUSE;
    }

    private void resume() {
        List<A> missed = List.copyOf(waiting);
        waiting.clear();
        onStart();
        missed.forEach(this::onAction);
    }

    @Override
    public void onCommit(List<? extends Transition<?, ?>> transitions) {
        for (Transition<?, ?> transition : transitions) {
            transition.action().forEach(action -> onAction(Erased.cast(action)));
        }
    }

    private void onAction(A action) {
        recover();
        Attempt attempt = current;
        if (attempt != null && !attempt.failed) {
            attempt.tookAnAction |= attempt.actions.tryEmitNext(action).isSuccess();
        } else if (waiting.size() < buffer) {
            waiting.add(action);
        } else {
            reportUnhandled(action);
        }
    }

    private void reportUnhandled(Object action) {
        if (!ended) {
            host.delivery().report(EffectSpec.unhandled(action, buffer));
        }
    }

    @Override
    public void onEnd() {
        ended = true;
        pause.dispose();
        waiting.clear();
        if (current != null) {
            current.run.stop();
            current = null;
        }
    }
}
