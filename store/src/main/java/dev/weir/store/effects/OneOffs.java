package dev.weir.store.effects;

import dev.weir.store.StoreView;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;

/** The effects that a caller runs once and awaits. Their failures go to that caller. */
public final class OneOffs<S, A> {
    private final Map<EffectRun<A>, MonoSink<Void>> running = new ConcurrentHashMap<>();
    private final EffectHost<S, A> host;
    private volatile boolean closed;

    private final EffectRun.Owner<A> owner = new EffectRun.Owner<>() {
        @Override
        public void onDispatchFailed(EffectRun<A> run, Throwable failure) {
            onEnded(run, failure);
        }

        @Override
        public void onEnded(EffectRun<A> run, @Nullable Throwable failure) {
            MonoSink<Void> caller = running.remove(run);
            if (caller != null && failure != null) {
                run.stop();
                caller.error(failure);
            } else if (caller != null) {
                caller.success();
            }
        }
    };

    public OneOffs(EffectHost<S, A> host) {
        this.host = host;
    }

    public Mono<Void> run(Function<? super StoreView<S>, ? extends Publisher<? extends A>> work) {
        return Mono.create(caller -> {
            EffectRun<A> run = new EffectRun<>(host, owner, () -> true, Context.of(caller.contextView()));
            running.put(run, caller);
            caller.onCancel(() -> {
                running.remove(run);
                run.stop();
            });
            if (closed) {
                abort(run);
            } else {
                run.start("run", () -> work.apply(host.liveView()));
            }
        });
    }

    /** Called before the store stops taking actions, so that no run can complete with an action dropped. */
    public void close() {
        closed = true;
        running.keySet().forEach(this::abort);
    }

    private void abort(EffectRun<A> run) {
        owner.onEnded(
                run, new IllegalStateException("run: the store is closed. Await the work before you close the store."));
    }
}
