package dev.weir.store;

import io.vavr.control.Option;
import java.util.List;
import java.util.function.Consumer;

/**
 * Extends a store, as history and persistence do. A plugin serves one store.
 *
 * <p>A store has a <i>live</i> state, which reducers, effects and persistence work on, and a <i>shown</i> one, which
 * {@link Store#state()} and the streams follow. They are the same unless a plugin is showing another.
 *
 * <p>Only the store calls these methods. {@link #isTaken}, {@link #initialState} and {@link #start} run on the thread
 * that builds it, and what they throw fails the build. A plugin declared for a supertype of the store's actions must
 * dispatch and reduce only actions of the store's own type.
 *
 * @param <S> the state
 * @param <A> the actions
 */
public interface Plugin<S, A> extends AutoCloseable {

    /** Tells whether the plugin cannot serve another store. Building one with it then fails, and closes no plugin. */
    default boolean isTaken() {
        return false;
    }

    /** Returns the state to start from, given the one that the builder or the plugin before proposes. */
    default S initialState(S proposed) {
        return proposed;
    }

    /** Called once while the store is being built, after its first state is settled. Nothing can be committed yet. */
    default void start(Host<S, A> host) {}

    /**
     * Returns a reason to refuse the action, or {@code None} to let it through. The dispatcher gets the reason in a
     * {@link DispatchRefusedException}, or whatever this throws. It runs under the store's lock. If it refuses the action
     * of a request cache's feed, it is asked again after the work of each {@link Host#atomically}, until it agrees.
     */
    default Option<String> refuse(A action) {
        return Option.none();
    }

    /**
     * Hears of each commit, in order, before its dispatcher goes on. It runs under the store's lock, so it must be
     * quick and must neither dispatch nor signal a subscriber. What it throws goes to the error handler, and the commit
     * stands.
     *
     * @param transitions the commit's steps, as an immutable list that is never empty
     */
    default void onCommit(List<Transition<S, A>> transitions) {}

    /** Called once after the last commit, by whoever closes the store. What it throws goes to the error handler. */
    @Override
    default void close() {}

    /**
     * What a store offers its plugins. It may be used from any thread.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Host<S, A> {

        /** The store. */
        Store<S, A> store();

        /**
         * Runs the work on this thread under the store's lock, and commits what it did as one. If it throws, so does
         * this, and nothing changes. The commit reaches plugins and subscribers, but neither middleware nor effects. It
         * waits for the backlog as a dispatch does, and is refused by a closed store and inside a reducer, but by no
         * plugin.
         */
        void atomically(Consumer<Control<S, A>> work);

        /** Hands a failure to the store's error handler. Do not call it under the store's lock. */
        void report(Throwable failure);
    }

    /**
     * The store as {@link Host#atomically} sees it. It is valid only during that call.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Control<S, A> {

        /** The live state. */
        S live();

        /** Runs the current reducer alone, and commits nothing. */
        S reduce(S state, A action);

        /** Makes this the live state. */
        void replace(S state);

        /** Shows this state, whatever becomes of the live one, until {@link #showLive}. */
        void show(S state);

        /** Shows the live state again. */
        void showLive();
    }
}
