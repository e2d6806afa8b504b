package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Transition;
import dev.weir.store.delivery.ErrorReporter;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;

/** A store's plugins, called in order. */
final class Plugins<S, A> {
    private final List<Plugin<S, A>> all;
    private final ErrorReporter errors;

    Plugins(List<Plugin<S, A>> all, ErrorReporter errors) {
        this.all = List.copyOf(all);
        this.errors = errors;
    }

    boolean isEmpty() {
        return all.isEmpty();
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
        all.forEach(plugin -> plugin.start(host));
    }

    void requireAccepted(A action) {
        for (int i = 0; i < all.size(); i++) {
            Option<String> reason = all.get(i).refuse(action);
            if (reason.isDefined()) {
                throw new DispatchRefusedException("dispatch: an action of %s was refused by %s: %s"
                        .formatted(
                                action.getClass().getName(),
                                all.get(i).getClass().getSimpleName(),
                                reason.get()));
            }
        }
    }

    /** Returns the plugins' failures, for the caller to report once it has let go of the lock. */
    List<Throwable> onCommit(List<Transition<S, A>> transitions) {
        List<Throwable> failures = List.of();
        for (int i = 0; i < all.size(); i++) {
            try {
                all.get(i).onCommit(transitions);
            } catch (Throwable failure) {
                failures = Stream.concat(failures.stream(), Stream.of(failure)).toList();
            }
        }
        return failures;
    }

    void close() {
        for (int i = all.size() - 1; i >= 0; i--) {
            try {
                all.get(i).close();
            } catch (Throwable failure) {
                errors.report(failure);
            }
        }
    }
}
