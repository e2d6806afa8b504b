package dev.weir.store.delivery;

import dev.weir.selectors.support.Erased;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The probes that are attached to one store, joined into one so that a store without any reads just a null. */
public final class Probes {
    /** From the innermost outwards. The debugger is the last, so that no other times the stack traces that it takes. */
    private final List<Probe<Object, Object>> attached = new ArrayList<>();

    private volatile @Nullable Probe<Object, Object> joined;
    private volatile Probe.@Nullable Debugger<?, ?> debugger;

    <S, A> @Nullable Probe<S, A> joined() {
        return Erased.cast(joined);
    }

    Probe.@Nullable Debugger<?, ?> debugger() {
        return debugger;
    }

    synchronized void add(Probe<?, ?> probe) {
        if (probe instanceof Probe.Debugger) {
            attached.removeIf(Probe.Debugger.class::isInstance);
            attached.add(Erased.cast(probe));
        } else {
            attached.add(0, Erased.cast(probe));
        }
        join();
    }

    synchronized void remove(Probe<?, ?> probe) {
        attached.remove(probe);
        join();
    }

    private void join() {
        Probe<?, ?> last = attached.isEmpty() ? null : attached.get(attached.size() - 1);
        debugger = last instanceof Probe.Debugger<?, ?> found ? found : null;
        joined = attached.stream().reduce(Pair::new).orElse(null);
    }

    private record Pair<S, A>(Probe<S, A> inner, Probe<S, A> outer) implements Probe<S, A> {
        @Override
        public S reduce(Reducer<S, A> reducer, S state, A action, StoreMonitor.@Nullable Run emitter) {
            return outer.reduce((before, same) -> inner.reduce(reducer, before, same, emitter), state, action, emitter);
        }

        @Override
        public void onReduced(A action, long nanos, @Nullable Throwable failure, StoreMonitor.@Nullable Run emitter) {
            inner.onReduced(action, nanos, failure, emitter);
            outer.onReduced(action, nanos, failure, emitter);
        }

        @Override
        public void onRefused(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
            inner.onRefused(action, failure, emitter);
            outer.onRefused(action, failure, emitter);
        }

        @Override
        public void onMiddlewareFailure(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
            inner.onMiddlewareFailure(action, failure, emitter);
            outer.onMiddlewareFailure(action, failure, emitter);
        }

        @Override
        public void onRun(StoreMonitor.Run run, StoreMonitor.Status status) {
            inner.onRun(run, status);
            outer.onRun(run, status);
        }

        @Override
        public void onRunFailure(StoreMonitor.Run run, Throwable failure) {
            inner.onRunFailure(run, failure);
            outer.onRunFailure(run, failure);
        }

        @Override
        public void onReport(Throwable failure) {
            inner.onReport(failure);
            outer.onReport(failure);
        }
    }
}
