package dev.weir.store.probe;

import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Tracer;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * A tool's place inside a store. Unlike a {@link StoreMonitor.Observer} it is called where things happen, on any thread
 * and under any lock, so it sees the dispatcher's stack and nothing is queued for it. It must be quick, and must neither
 * throw nor call the store.
 */
public interface Probe<S, A> {

    /** Where probes go. The monitor of Weir's own store is one, so a tool reaches it through any wrapper. */
    interface Socket<S, A> {

        /** Calls the probe until the result is disposed of. A {@link Debugger} takes the place of any other. */
        Disposable attach(Probe<S, A> probe);

        /** The store's reducer now. */
        Reducer<S, A> reducer();

        List<Plugin<S, A>> plugins();

        /** Tells whether closing has begun. It takes no lock. */
        boolean isClosed();
    }

    /** A probe that follows the selectors too. */
    interface Debugger<S, A> extends Probe<S, A> {

        /** The tracer to keep on the store's selector graph. */
        Tracer tracer();

        /** Moves the graph to a commit's state, if that has changed. The deliverer calls it. */
        void advance(SelectorGraph graph, long commit, Object state, boolean changed);
    }

    /** Runs the reducer for an action that is being dispatched, under the store's lock, and throws what that does. */
    S reduce(Reducer<S, A> reducer, S state, A action, StoreMonitor.@Nullable Run emitter);

    /** In a replica, in place of {@link #reduce}: the reducer has run for the action earlier, and that run counts now. */
    void onReduced(A action, long nanos, @Nullable Throwable failure, StoreMonitor.@Nullable Run emitter);

    /** The action, or the batch that it begins, was not committed. The reason may be what the reducer has just thrown. */
    default void onRefused(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {}

    /** The middleware threw while it had the action, which it may have passed on, or passes on a refusal. */
    default void onMiddlewareFailure(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {}

    default void onRun(StoreMonitor.Run run, StoreMonitor.Status status) {}

    default void onRunFailure(StoreMonitor.Run run, Throwable failure) {}

    /** The failure is on its way to the store's error handler. */
    default void onReport(Throwable failure) {}
}
