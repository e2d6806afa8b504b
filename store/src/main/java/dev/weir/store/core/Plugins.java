package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Transition;
import dev.weir.store.delivery.ErrorReporter;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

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
    Seq<Throwable> onCommit(List<Transition<S, A>> transitions) {
        Seq<Throwable> failures = Vector.empty();
        for (int i = 0; i < all.size(); i++) {
            try {
                all.get(i).onCommit(transitions);
            } catch (Throwable failure) {
                failures = failures.append(failure);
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
