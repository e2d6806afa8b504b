package dev.weir.store.effects;

import dev.weir.store.Overlap;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.util.context.Context;

/** Runs a handler for each action of one class. Its state belongs to the deliverer, except where noted. */
final class HandlerEffect<S, A> implements CommitListener, EffectRun.Owner<A> {
    private final Set<EffectRun<A>> running = new LinkedHashSet<>();
    private final Queue<Transition<?, ?>> queued = new ArrayDeque<>();

    /** Counts under the store's lock, so that a stale output is refused even before its cancellation is delivered. */
    private final AtomicLong committed = new AtomicLong();

    private final EffectHost<S, A> host;
    private final int buffer;
    private final Class<?> type;
    private final String name;
    private final Overlap overlap;
    private final BiFunction<Object, Object, Publisher<A>> handler;

    private long heard;

    HandlerEffect(
            EffectHost<S, A> host,
            int buffer,
            Class<?> type,
            Overlap overlap,
            BiFunction<Object, Object, Publisher<A>> handler) {
        this.host = host;
        this.buffer = buffer;
        this.type = type;
        this.name = "the effect for " + type.getName();
        this.overlap = overlap;
        this.handler = handler;
    }

    private boolean matches(Transition<?, ?> transition) {
        return type.isInstance(transition.action().getOrNull());
    }

    @Override
    public void onPublish(List<? extends Transition<?, ?>> transitions) {
        if (overlap == Overlap.LATEST) {
            committed.addAndGet(transitions.stream().filter(this::matches).count());
        }
    }

    @Override
    public void onCommit(List<? extends Transition<?, ?>> transitions) {
        for (Transition<?, ?> transition : transitions) {
            if (matches(transition)) {
                heard++;
                onAction(transition);
            }
        }
    }

    private void onAction(Transition<?, ?> transition) {
        if (overlap == Overlap.LATEST) {
            stopAll();
        } else if (overlap == Overlap.IGNORE) {
            if (!running.stream().allMatch(EffectRun::isFinished)) {
                return;
            }
        } else if (running.size() + queued.size() >= buffer) {
            host.delivery().report(EffectSpec.unhandled(transition.action().get(), buffer));
            return;
        }
        queued.add(transition);
        startQueued();
    }

    private void startQueued() {
        while (!queued.isEmpty() && (overlap != Overlap.QUEUE || running.isEmpty())) {
            Transition<?, ?> transition = queued.remove();
            long number = heard;
            EffectRun<A> run = new EffectRun<>(host, this, () -> committed.get() <= number, Context.empty());
            running.add(run);
            run.start(name, () -> handler.apply(transition.action().get(), transition.after()));
            if (run.isDisposed()) {
                // It ended at once, and must not count as busy while the rest of a large batch is heard.
                running.remove(run);
            }
        }
    }

    @Override
    public void onDispatchFailed(EffectRun<A> run, Throwable failure) {
        host.delivery().report(failure);
    }

    @Override
    public void onEnded(EffectRun<A> run, @Nullable Throwable failure) {
        if (failure != null) {
            host.delivery().report(failure);
        }
        host.delivery().execute(() -> {
            running.remove(run);
            startQueued();
        });
    }

    @Override
    public void onEnd() {
        queued.clear();
        stopAll();
    }

    private void stopAll() {
        running.forEach(EffectRun::stop);
        running.clear();
    }
}
