package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Admission;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.DeliveryDuty;
import dev.weir.store.reducers.Reductions;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns actions into commits, one at a time.
 *
 * <p>The lock covers the reducer, the plugins and handing the commit to {@link Delivery}, so all three see one order.
 * Everything else happens after it is released: delivering, reporting failures, and waiting for room in the backlog.
 * Readers never take it.
 */
final class Committer<S, A> {
    private static final long NOBODY = -1;

    private final Object lock = new Object();
    private final Plugins<S, A> plugins;
    private final boolean hasPlugins;
    private final Delivery delivery;

    private Reducer<S, A> reducer;

    /** The live state while another is shown. Otherwise null, and the live state is the one that delivery has. */
    private @Nullable S hiddenLive;

    /** The thread that holds the lock. Only a thread's test for its own id matters, so the field can be plain. */
    private long holder = NOBODY;

    /**
     * The live state for readers without the lock. Null until a plugin first shows another, which spares most stores a
     * write.
     */
    private volatile @Nullable S live;

    private volatile Phase phase = Phase.STARTING;

    private enum Phase {
        STARTING,
        OPEN,
        CLOSED
    }

    Committer(Reducer<S, A> reducer, Plugins<S, A> plugins, Delivery delivery) {
        this.reducer = reducer;
        this.plugins = plugins;
        this.hasPlugins = !plugins.isEmpty();
        this.delivery = delivery;
    }

    void commit(A action) {
        if (!commitAlone(action)) {
            commitDraft("dispatch", draft -> apply(draft, action));
        }
    }

    /** The common case, which needs no draft. Returns false, having done nothing, if it does not apply. */
    private boolean commitAlone(A action) {
        S root;
        List<Transition<S, A>> transitions = List.of();
        List<Throwable> failures = List.of();
        DeliveryDuty duty;
        synchronized (lock) {
            requireUsable("dispatch");
            if (hiddenLive != null || !delivery.hasRoom()) {
                return false;
            }
            holder = Thread.currentThread().getId();
            try {
                S before = Erased.cast(delivery.shown());
                if (hasPlugins) {
                    plugins.requireAccepted(action);
                }
                root = Reductions.checked(reducer.reduce(before, action), action, "the reducer");
                if (isRecorded()) {
                    transitions = List.of(new Transition<>(Option.some(action), before, root, Transition.Cause.ACTION));
                    failures = tellPlugins(transitions, root);
                }
            } finally {
                holder = NOBODY;
            }
            duty = delivery.publish(root, transitions);
        }
        finish(duty, root, transitions, failures);
        return true;
    }

    private List<Throwable> tellPlugins(List<Transition<S, A>> transitions, S nextLive) {
        if (!hasPlugins) {
            return List.of();
        }
        List<Throwable> failures = plugins.onCommit(transitions);
        if (live != null || hiddenLive != null) {
            live = nextLive;
        }
        return failures;
    }

    private boolean isRecorded() {
        return hasPlugins || delivery.wantsTransitions();
    }

    private void finish(DeliveryDuty duty, S root, List<Transition<S, A>> transitions, List<Throwable> failures) {
        delivery.perform(duty, root, transitions);
        if (!failures.isEmpty()) {
            failures.forEach(delivery::report);
        }
    }

    void commitAll(List<A> actions) {
        if (!actions.isEmpty()) {
            commitDraft("dispatchAll", draft -> actions.forEach(action -> apply(draft, action)));
        }
    }

    /** Commits an effect's output, which was asked for while there was room and so needs no admission. */
    void commitOutput(A action, BooleanSupplier stillWanted) {
        requireOutsideLock("dispatch");
        tryCommit(draft -> apply(draft, action), () -> phase == Phase.OPEN && stillWanted.getAsBoolean());
    }

    void atomically(Consumer<Plugin.Control<S, A>> work) {
        commitDraft("atomically", work::accept);
    }

    private void apply(Draft<S, A> draft, A action) {
        plugins.requireAccepted(action);
        draft.apply(action);
    }

    private void commitDraft(String operation, Consumer<Draft<S, A>> work) {
        if (tryCommit(work, () -> admits(operation, delivery.hasRoom()))) {
            return;
        }
        Admission admission = delivery.newAdmission(operation);
        while (!tryCommit(work, () -> admits(operation, admission.hasRoom()))) {
            admission.awaitRoom();
        }
    }

    private boolean admits(String operation, boolean hasRoom) {
        requireUsable(operation);
        return hasRoom;
    }

    /** Returns false, having done nothing, if the condition does not hold once the lock is taken. */
    private boolean tryCommit(Consumer<Draft<S, A>> work, BooleanSupplier condition) {
        S root;
        List<Transition<S, A>> transitions;
        DeliveryDuty duty;
        List<Throwable> failures;
        synchronized (lock) {
            if (!condition.getAsBoolean()) {
                return false;
            }
            Draft<S, A> draft = newDraft();
            holder = Thread.currentThread().getId();
            try {
                try {
                    work.accept(draft);
                } finally {
                    transitions = draft.finish();
                }
                hiddenLive = draft.showsLive() ? null : draft.live();
                root = draft.shown();
                // Plugins hear first, so whoever sees the new state can count on, say, a flush including it.
                failures = transitions.isEmpty() ? List.of() : tellPlugins(transitions, draft.live());
            } finally {
                holder = NOBODY;
            }
            duty = delivery.publish(root, transitions);
        }
        finish(duty, root, transitions, failures);
        return true;
    }

    private Draft<S, A> newDraft() {
        S shown = Erased.cast(delivery.shown());
        boolean recorded = isRecorded();
        return hiddenLive == null
                ? new Draft<>(reducer, shown, null, recorded)
                : new Draft<>(reducer, hiddenLive, shown, recorded);
    }

    S live() {
        // In this order, because the field is set before another state is shown.
        S shown = Erased.cast(delivery.shown());
        S own = live;
        return own != null ? own : shown;
    }

    /** Runs a step of delivery's own at a definite place among the commits. */
    DeliveryDuty betweenCommits(Supplier<DeliveryDuty> step) {
        synchronized (lock) {
            return step.get();
        }
    }

    void replaceReducer(Reducer<S, A> replacement) {
        synchronized (lock) {
            requireUsable("replaceReducer");
            reducer = replacement;
        }
    }

    /** Lets commits in, now that every plugin has started. */
    void open() {
        synchronized (lock) {
            if (phase == Phase.STARTING) {
                phase = Phase.OPEN;
            }
        }
    }

    /** Returns false if the store was closed already. */
    boolean close() {
        DeliveryDuty duty;
        synchronized (lock) {
            if (phase == Phase.CLOSED) {
                return false;
            }
            phase = Phase.CLOSED;
            duty = delivery.publishClose();
        }
        delivery.perform(duty);
        return true;
    }

    void requireUsable(String operation) {
        requireOutsideLock(operation);
        if (phase != Phase.OPEN) {
            throw notOpen(operation);
        }
    }

    private IllegalStateException notOpen(String operation) {
        return phase == Phase.CLOSED
                ? new DispatchRefusedException(
                        operation
                                + ": the store is closed, so nothing changed. Stop whatever dispatches before you close the store.")
                : new IllegalStateException(operation
                        + ": the store's plugins are still starting. Supply a first state with Plugin.initialState.");
    }

    void requireOutsideLock(String operation) {
        if (holder != NOBODY && holder == Thread.currentThread().getId()) {
            throw new IllegalStateException(
                    operation + ": called from inside a reducer, or a plugin's hook under the"
                            + " store's lock. A reducer only computes a state: do this in middleware, an effect or a subscriber.");
        }
    }
}
