package dev.weir.persistence;

import dev.weir.json.Migration;
import dev.weir.json.StateJson;
import dev.weir.json.classpath.JacksonOnClassPath;
import dev.weir.json.text.StateTypes;
import dev.weir.persistence.saving.SaveSettings;
import dev.weir.selectors.support.Require;
import dev.weir.store.Lens;
import dev.weir.store.Plugin;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A plugin that starts a store from what was saved in a folder, and saves what changes.
 *
 * <pre>{@code
 * Persistence<App> saved = Persistence.open(folder, App.class);
 * Store<App, Action> store = Store.builder(initial, Todos::reduce).plugin(saved).build();
 * }</pre>
 *
 * <p>Writing happens on threads that all folders share, and begins within 50 ms of a commit unless 32 others are being
 * written. After a crash the folder opens to a
 * state that the store really had, no older than the last completed {@link #flush}. A failure to write goes to the
 * store's error handler, on yet another thread, and only once while it repeats. So does, as the store is built, a last
 * record that a crash has torn, and later any change of the files from outside. The store keeps running, and saving is tried again every second or, if the state itself
 * cannot be written, with the next commit.
 *
 * @param <S> the store's state
 */
public interface Persistence<S> extends Plugin<S, Object> {

    /**
     * Locks the folder, creating it if need be, and loads it.
     *
     * @throws PersistenceException if it is in use, damaged, from a newer version, or does not fit the type. The saved
     *     files are then left as they were.
     */
    static <S> Persistence<S> open(Path folder, Class<S> type) {
        return builder(folder, type).open();
    }

    /** {@link #open(Path, Class)} for a generic type. */
    static <S> Persistence<S> open(Path folder, TypeReference<S> type) {
        return builder(folder, type).open();
    }

    /** Starts the options for saving values of this type: the whole state, or a part. */
    static <T> Builder<T> builder(Path folder, Class<T> type) {
        JacksonOnClassPath.require();
        return SaveSettings.of(folder, StateTypes.requireComplete(type));
    }

    /** {@link #builder(Path, Class)} for a generic type. */
    static <T> Builder<T> builder(Path folder, TypeReference<T> type) {
        JacksonOnClassPath.require();
        return SaveSettings.of(
                folder, Require.notNull(type, "StateJson.of", "the type").getType());
    }

    /**
     * Completes once everything committed before the subscription is synced to the disk, or fails with a {@link
     * PersistenceException}. It signals on Reactor's bounded elastic scheduler. Concurrent flushes share their writes,
     * and cancelling does not stop one. Without a store it fails, and after closing it repeats the outcome of the last
     * save.
     */
    Mono<Void> flush();

    /** Why the latest attempt to save has failed, or {@code None} if it has not. It never blocks, so it suits a health check. */
    default Option<PersistenceException> failure() {
        return Option.none();
    }

    /**
     * Flushes, and then copies the saved files to another folder, which opens like this one. The copy holds one state
     * that the store really had, no older than the subscription. The store keeps running meanwhile. It signals as {@link
     * #flush} does, and fails with a {@link PersistenceException} if the folder holds a saved state already, or if this
     * is closed.
     */
    default Mono<Void> backupTo(Path folder) {
        return Mono.error(new UnsupportedOperationException("backupTo: this Persistence is not Weir's own."));
    }

    /**
     * Flushes, and then removes from the folder whatever the state no longer has, as after a logout. It writes a new
     * snapshot, empties the journal, and deletes the copies that Weir has kept, those from before a migration too. What
     * an undo history holds is still part of the state. It signals as {@link #flush} does, and fails with a {@link
     * PersistenceException} if an old file cannot be removed, or if this is closed.
     */
    default Mono<Void> purge() {
        return Mono.error(new UnsupportedOperationException("purge: this Persistence is not Weir's own."));
    }

    /**
     * Saves what is left, folds the journal into the snapshot, and unlocks the folder. It blocks until that is done.
     * Closing the store calls it, so call it yourself only if you never built one. A store that is still open then
     * refuses every action.
     *
     * @throws PersistenceException if the last save fails; a closing store hands that to its error handler
     */
    @Override
    void close();

    /**
     * Immutable options. Each method returns a new builder.
     *
     * @param <T> what is saved
     */
    interface Builder<T> {

        /** Sets the version of your schema, which is 1 unless set. Raise it with each change that needs a migration. */
        Builder<T> version(int version);

        /**
         * Adds the step from version {@code from} to the next. It gets the state's JSON, which it may change, and
         * returns the new JSON. {@link Migration} has the common steps. The files that a migration replaces are first copied to a subfolder. It runs while the
         * folder is opened, on that thread. If it throws or returns null, opening fails and the files stay as they
         * were.
         */
        Builder<T> migration(int from, UnaryOperator<JsonNode> step);

        /** Adds your own settings and modules to the mapper, as {@link StateJson#configure} does. */
        Builder<T> configure(Consumer<JsonMapper.Builder> settings);

        /** Opens the folder for a store whose whole state is saved. See {@link Persistence#open(Path, Class)}. */
        default Persistence<T> open() {
            return openPart(Function.identity(), (initial, saved) -> saved);
        }

        /**
         * Opens the folder for a store of which only a part is saved.
         *
         * @param part picks the part; it runs on a writing thread, where what it throws fails that save, and while
         *     the store is built if nothing was saved
         * @param merge puts the loaded part into the initial state; it runs while the store is built, unless nothing
         *     was saved, and what it throws fails the build
         */
        <S> Persistence<S> openPart(Function<S, T> part, BiFunction<S, T, S> merge);

        /** The same for the part that the lens reads and replaces. */
        default <S> Persistence<S> openPart(Lens<S, T> part) {
            return openPart(Require.notNull(part, "openPart", "the lens"), part::set);
        }
    }
}
