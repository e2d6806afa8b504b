package dev.weir.devtools;

import dev.weir.devtools.plugin.TimeTravelSettings;
import dev.weir.json.StateJson;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * A plugin that records a store's actions and states, and can rewind and rewrite them.
 *
 * <pre>{@code
 * TimeTravel<App, Action> history = TimeTravel.of(App.class, Action.class);
 * Store<App, Action> store = Store.builder(initial, Todos::reduce).plugin(history).build();
 * store.dispatch(new Add("milk"));
 * history.jumpTo(0);   // the store shows its first state again
 * }</pre>
 *
 * <p>Actions have ids that count from 1. The id 0 is the <i>base</i>, the state before the oldest action that is kept.
 *
 * <p>{@link #jumpTo}, {@link #step} and {@link #showLive} only choose what the store <i>shows</i>. They run no reducer,
 * and actions, effects and persistence go on at the live end. The commands that rewrite the history change the live
 * state too, which persistence then saves. They replay the reducer alone, under the store's lock, and never middleware
 * or effects. If it throws, that entry is {@linkplain HistorySnapshot.Entry#failure marked} and changes nothing, and
 * the replay goes on.
 *
 * <p>Each command is one commit, and may be called wherever {@link Store#dispatch} may. It throws {@code
 * IllegalArgumentException} for an id that is not in the history, and for a skip or a move that would have to replay an
 * entry without an action. Before there is a store, and once it is closed, a command throws {@code
 * IllegalStateException}.
 *
 * @param <S> the state
 * @param <A> the actions
 * @see Inspector
 * @see ReduxDevTools
 */
public interface TimeTravel<S, A> extends Plugin<S, A> {
    /** A history of the last 1,000 actions. The types are needed only to show and save it as JSON. */
    static <S, A> TimeTravel<S, A> of(Class<S> state, Class<A> actions) {
        return builder(state, actions).build();
    }

    /** {@link #of(Class, Class)} for a generic state. */
    static <S, A> TimeTravel<S, A> of(TypeReference<S> state, Class<A> actions) {
        return builder(state, actions).build();
    }

    /** Starts a history with options. */
    static <S, A> Builder<S, A> builder(Class<S> state, Class<A> actions) {
        return TimeTravelSettings.of(state, actions);
    }

    /** {@link #builder(Class, Class)} for a generic state. */
    static <S, A> Builder<S, A> builder(TypeReference<S> state, Class<A> actions) {
        return TimeTravelSettings.ofGeneric(state, actions);
    }

    /** The history now. It never blocks, costs nothing to get, and still answers once the store is closed. */
    HistorySnapshot<S, A> snapshot();

    /**
     * Streams the history: the current one, as soon as there is a store, and then the one after each change. Changes
     * that come together may arrive as one, and a subscriber without demand holds only the newest. Signals arrive on
     * the thread that delivers the commit or gave the command. Closing the store completes the stream.
     */
    Flux<HistorySnapshot<S, A>> snapshots();

    /** Shows the state after this action, or the base for 0. A jump to the last entry is a {@link #showLive}. */
    void jumpTo(long actionId);

    /** Jumps this many entries forward, or back if it is negative. It stops at either end. */
    void step(int entries);

    /** Shows the live state again, and follows it. */
    void showLive();

    /** Replays the history without this action, which stays in the list. */
    void skip(long actionId);

    /** Replays the history with this action again. */
    void unskip(long actionId);

    /** Moves an action to just after another, or to the front for 0, and replays. */
    void reorderAfter(long actionId, long afterId);

    /** Drops the skipped actions from the list. */
    void sweep();

    /** Makes the shown state the base and the live state, and empties the history. Actions after it are dropped. */
    void commit();

    /** Goes back to the base, and empties the history. */
    void revert();

    /** Goes back to the state that the store started with, and empties the history. */
    void reset();

    /** Stops recording. Actions still apply, and one entry without an action stands for them all. */
    void pause();

    /** Records again. If actions went unrecorded, the history starts anew from the live state. */
    void unpause();

    /** Refuses every action with a {@link DispatchRefusedException}, until {@link #unlock}. Commands still work. */
    void lock();

    /** Lets actions in again. */
    void unlock();

    /**
     * Saves the history as Redux DevTools' "lifted state": the base, the actions, the skips, the position and the
     * states. Beyond 64 MiB of states the older ones are left out, which an import does not need.
     *
     * @throws HistoryFileException if it cannot be written; an earlier file of that name is then as it was
     */
    void exportTo(Path file);

    /**
     * Saves the history as Redux DevTools' list of actions, which is smaller: the base, and the actions that are not
     * skipped.
     *
     * @throws HistoryFileException if it cannot be written; an earlier file of that name is then as it was
     */
    void exportActionsTo(Path file);

    /**
     * Replaces the history by a file's, in either form, and replays it with the store's reducer. A {@linkplain
     * Builder#redact redacted} text comes back as the marker, also in the live state.
     *
     * @throws HistoryFileException if the file is bad or has an unknown action; the history is then as it was
     */
    void importFrom(Path file);

    /**
     * Checks that a reducer still makes the states that {@link #exportTo} recorded. It is meant for a test, and needs
     * no store.
     *
     * @throws AssertionError naming the first action, and the path in the state, where the reducer differs
     * @throws HistoryFileException if the file is bad, or has no states to compare with
     */
    void assertReplays(Path file, Reducer<S, A> reducer);

    /** Ends the commands, the streams and the tools. Closing the store calls it, so you need not. */
    @Override
    void close();

    /**
     * Immutable options. Each method returns a new builder.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Builder<S, A> {
        /**
         * Sets what the tools call the store. The default is the name of the state's class, or "Store" for a generic
         * one.
         */
        Builder<S, A> named(String name);

        /** Keeps this many actions, each with its state; the default is 1,000. Older ones are folded into the base. */
        Builder<S, A> maxSize(int actions);

        /**
         * Shows {@code "[redacted]"} for these fields in the page, on the wire and in files. A name matches a record's
         * component or a map's key in any letter case, at any depth of a state or an action. The messages of the
         * application's exceptions are hidden too, and so is what a selector makes of a part that has such a field.
         */
        Builder<S, A> redact(String... fields);

        /**
         * Adds your own settings and modules to the mapper, as {@link StateJson#configure} does. The function runs in
         * {@link #build}, more than once.
         */
        Builder<S, A> configure(Consumer<JsonMapper.Builder> settings);

        /** Makes the plugin, which serves one store. */
        TimeTravel<S, A> build();
    }
}
