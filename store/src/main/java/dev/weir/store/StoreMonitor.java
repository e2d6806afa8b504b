package dev.weir.store;

import io.vavr.control.Option;
import java.util.List;
import reactor.core.Disposable;

/**
 * A read-only view of a store's work, for tools and metrics. Any thread may read it, also after the store has closed.
 * Each figure is of the moment at which it is read.
 */
public interface StoreMonitor {

    /** How many commits there have been. A batch is one, and so is a plugin's {@link Plugin.Host#atomically}. */
    long commits();

    /** What counts towards {@link Store.Builder#maxBacklog} now. */
    int backlog();

    /** How many subscriptions to the store's streams are open. */
    int streams();

    /**
     * The effects that the store has now, in the order added. Those of {@link Store#run} share one entry, named {@code
     * run}, from the first on. Closing the store leaves them listed, with their last figures.
     */
    List<EffectStats> effects();

    /** Tells the observer what happens from now on, until the result is disposed of. */
    Disposable observe(Observer observer);

    /** The figures of one effect, which stay current. */
    interface EffectStats {

        /** The name that it was given, or else its action class's simple name, or the class that declares it. */
        String name();

        /** Tells whether it is a general {@link Effect}, whose one run lasts as long as its pipeline, busy or not. */
        boolean isGeneral();

        /** The runs that have started and not ended. */
        int running();

        /** The actions that it will get, and has not started on: for delivery, for their turn, or for demand. */
        int waiting();

        /** How many failures it has had, counting each output that could not be dispatched. */
        long failures();

        /** How many actions it has left unhandled. Those that {@link Overlap#IGNORE} drops are not among them. */
        long unhandled();
    }

    /** An effect's work for one action, one life of a general effect, or one {@link Store#run}. Compare it by identity. */
    interface Run {

        /** The effect. */
        EffectStats effect();

        /** The action that the run is for. A general effect and a one-off have none. */
        Option<Object> action();

        /** The number of the action's commit, or else of the latest commit when the run began. */
        long commit();
    }

    /** Where a run stands. All but the first two are final. It may gain constants. */
    enum Status {
        /** Its action is committed, and waits for delivery or for its turn. */
        WAITING,
        /** It has started. */
        RUNNING,
        /** It has ended, and all its output is dispatched. */
        COMPLETED,
        /** It has ended, and had a failure. */
        FAILED,
        /** A later action, its caller, the effect's removal or the store's closing ended it. */
        CANCELLED,
        /** {@link Overlap#IGNORE} dropped its action. */
        IGNORED,
        /** The effect had no room for its action. */
        UNHANDLED
    }

    /**
     * Hears what happened, in that order, on the delivering thread. So it is never called concurrently or under the
     * store's lock, and may lag as subscribers do. What it throws goes to the error handler.
     */
    interface Observer {

        /**
         * An action was committed.
         *
         * @param commit the commit's number, counted from 1
         * @param transition the instance that plugins and {@link Store#transitions} get too
         * @param emittedBy the run whose output it is, or {@code None} if somebody called {@code dispatch}
         */
        default void onAction(long commit, Transition<?, ?> transition, Option<Run> emittedBy) {}

        /** A run got this status, at that {@link System#nanoTime}. */
        default void onRun(Run run, Status status, long nanoTime) {}

        /** A run failed, or one of its actions could not be dispatched. */
        default void onFailure(Run run, Throwable failure) {}
    }
}
