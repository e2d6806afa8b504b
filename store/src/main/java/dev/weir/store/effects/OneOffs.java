package dev.weir.store.effects;

import dev.weir.store.StoreMonitor.Status;
import dev.weir.store.StoreView;
import dev.weir.store.delivery.Contexts;
import dev.weir.store.delivery.Origin;
import dev.weir.store.delivery.StackReserve;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;

/** The effects that a caller runs once and awaits. Their failures go to that caller. */
public final class OneOffs<S, A> {
    private final Set<Run> running = ConcurrentHashMap.newKeySet();
    private final EffectCounters counters = new EffectCounters("run", false);
    private final AtomicBoolean listed = new AtomicBoolean();
    private final EffectHost<S, A> host;
    private volatile boolean closed;

    private final class Run extends EffectRun<A> {
        private final MonoSink<Void> caller;

        /** Set before the run is stopped, if the caller is to hear of it. */
        private volatile @Nullable Throwable outcome;

        Run(MonoSink<Void> caller, Origin cause) {
            super(OneOffs.this.host, counters, OneOffs.this.host.delivery().commits(), cause);
            this.caller = caller;
        }

        @Override
        Context context() {
            return super.context().putAll(caller.contextView());
        }

        @Override
        boolean hasOwnThread() {
            return true;
        }

        @Override
        void fail(Throwable failure) {
            note(failure);
            abort(Status.FAILED, failure);
        }

        @Override
        void onFailure(Throwable failure) {
            fail(failure);
        }

        void abort(Status end, Throwable failure) {
            outcome = failure;
            stop(end);
        }

        @Override
        void onEnded(Status end) {
            running.remove(this);
            Throwable failure = outcome;
            if (failure != null) {
                caller.error(failure);
            } else {
                caller.success();
            }
        }

        @Override
        String circumstance() {
            return "";
        }
    }

    public OneOffs(EffectHost<S, A> host) {
        this.host = host;
    }

    public Mono<Void> run(Function<? super StoreView<S>, ? extends Publisher<? extends A>> work) {
        return Mono.create(caller -> {
            host.delivery().lock.requireNotHeld("run");
            if (listed.compareAndSet(false, true)) {
                host.observers().list(counters);
            }
            StackReserve.require();
            Context context =
                    Contexts.arePropagated() ? Contexts.capture().putAll(caller.contextView()) : Context.empty();
            Run run = new Run(caller, host.delivery().anonymousOrigin().with(context));
            running.add(run);
            caller.onCancel(() -> run.stop(Status.CANCELLED));
            if (closed) {
                abort(run);
            } else {
                run.start(() -> work.apply(host.liveView()));
                host.delivery().drain();
            }
        });
    }

    /** Called before the store stops taking actions, so that no run can complete with an action dropped. */
    public void close() {
        closed = true;
        running.forEach(this::abort);
    }

    private void abort(Run run) {
        run.abort(
                Status.CANCELLED,
                new IllegalStateException("run: the store is closed. Await the work before you close the store."));
    }
}
