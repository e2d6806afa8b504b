package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.FailureSource;
import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.StoreMonitor;
import dev.weir.store.Transition;
import dev.weir.store.delivery.ErrorReporter;
import dev.weir.store.effects.Emitter;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A store's plugins, called in order. */
final class Plugins<S, A> {
    /** An array, because every dispatch walks it twice. */
    private final Plugin<S, A>[] all;

    private final ErrorReporter errors;
    private final AtomicReference<@Nullable Thread> closer = new AtomicReference<>();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    /** The last refused output of each run that waits for the refusal to end. The store's lock guards it. */
    private final Map<Emitter, Refusal<A>> refusals = new LinkedHashMap<>();

    private record Refusal<A>(Plugin<?, A> plugin, A action) {
        boolean stands() {
            try {
                return plugin.refuse(action).isDefined();
            } catch (RuntimeException failure) {
                // The next dispatch meets it too, and has somebody to tell.
                return false;
            }
        }
    }

    Plugins(List<Plugin<S, A>> all, ErrorReporter errors) {
        this.all = Erased.cast(all.toArray(new Plugin<?, ?>[0]));
        this.errors = errors;
    }

    List<Plugin<S, A>> list() {
        return List.of(all);
    }

    boolean isEmpty() {
        return all.length == 0;
    }

    /** Refuses a plugin that serves another store, before this one could go on to close it. */
    void requireFree() {
        for (Plugin<S, A> plugin : all) {
            if (plugin.isTaken()) {
                throw new IllegalStateException("build: " + plugin.getClass().getSimpleName()
                        + " already serves a store, or is closed. Make a new one for each store.");
            }
        }
    }

    S initialState(S proposed) {
        S state = proposed;
        for (Plugin<S, A> plugin : all) {
            state = Require.notNull(
                    plugin.initialState(state),
                    "build",
                    "the initial state from " + plugin.getClass().getName());
        }
        return state;
    }

    void start(Plugin.Host<S, A> host) {
        for (Plugin<S, A> plugin : all) {
            plugin.start(host);
        }
    }

    /** The caller holds the store's lock. */
    void requireAccepted(A action, StoreMonitor.@Nullable Run source) {
        for (Plugin<S, A> plugin : all) {
            Option<String> reason = plugin.refuse(action);
            if (reason.isDefined()) {
                if (source instanceof Emitter emitter && emitter.awaitsReopening()) {
                    refusals.keySet().removeIf(earlier -> !earlier.awaitsReopening());
                    refusals.put(emitter, new Refusal<>(plugin, action));
                }
                throw new DispatchRefusedException("dispatch: an action of %s was refused by %s: %s"
                        .formatted(
                                action.getClass().getName(), plugin.getClass().getSimpleName(), reason.get()));
            }
        }
    }

    /** Asks again about each refusal, and returns the runs whose output would now pass. The caller holds the lock. */
    List<Emitter> takeReopened() {
        List<Emitter> reopened = new ArrayList<>();
        refusals.forEach((emitter, refusal) -> {
            if (!refusal.stands()) {
                reopened.add(emitter);
            }
        });
        reopened.forEach(refusals::remove);
        return reopened;
    }

    /** Returns the plugins' failures, for the caller to report once it has let go of the lock. */
    List<Throwable> onCommit(List<Transition<S, A>> transitions) {
        List<Throwable> failures = List.of();
        for (Plugin<S, A> plugin : all) {
            try {
                plugin.onCommit(transitions);
            } catch (Throwable failure) {
                noteSource(failure, plugin);
                failures = Stream.concat(failures.stream(), Stream.of(failure)).toList();
            }
        }
        return failures;
    }

    /** Closes the plugins, unless that has begun already. A caller who may wait then waits for it to end. */
    void close(boolean mayWait) {
        if (closer.compareAndSet(null, Thread.currentThread())) {
            try {
                closeEach();
            } finally {
                closed.complete(true);
            }
        } else if (mayWait && !isEmpty() && !Thread.currentThread().equals(closer.get())) {
            closed.join();
        }
    }

    private void closeEach() {
        // A caller who closes because it was interrupted still wants the last save.
        boolean interrupted = Thread.interrupted();
        for (int i = all.length - 1; i >= 0; i--) {
            try {
                all[i].close();
            } catch (Throwable failure) {
                noteSource(failure, all[i]);
                errors.report(failure);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void noteSource(Throwable failure, Plugin<?, ?> plugin) {
        FailureSource.note(failure, "the plugin " + plugin.getClass().getName());
    }
}
