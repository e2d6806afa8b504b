package dev.weir.devtools;

import io.vavr.control.Option;
import java.time.Instant;
import java.util.List;

/**
 * What a {@link TimeTravel} had recorded at one moment. It is immutable.
 *
 * @param <S> the state
 * @param <A> the actions
 */
public interface HistorySnapshot<S, A> {
    /** The base, and then the actions in the order in which they apply. The last entry has the live state. */
    List<Entry<S, A>> entries();

    /**
     * The entry whose state the store shows. If newer actions have pushed it out, it is no longer among the entries.
     */
    Entry<S, A> shown();

    /** Tells whether the store shows the live state, and so follows new actions. */
    boolean isLive();

    /** Tells whether recording is {@linkplain TimeTravel#pause paused}. */
    boolean isPaused();

    /** Tells whether the store is {@linkplain TimeTravel#lock locked}. */
    boolean isLocked();

    /**
     * One step of a history.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Entry<S, A> {
        /** The id that commands take. The base has 0. */
        long id();

        /** The action. There is none for the base, for what happened during a pause, or for another plugin's change. */
        Option<A> action();

        /** When it was dispatched, to the millisecond. */
        Instant time();

        /** The state after it. For an entry that is skipped or has failed, that is the state before it. */
        S state();

        /** Tells whether it is {@linkplain TimeTravel#skip skipped}. */
        boolean isSkipped();

        /** What the reducer threw for it in the last replay. */
        Option<Throwable> failure();
    }
}
