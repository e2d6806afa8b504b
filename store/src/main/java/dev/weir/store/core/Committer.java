package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Admission;
import dev.weir.store.delivery.Bystander;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import dev.weir.store.delivery.StackReserve;
import dev.weir.store.delivery.StoreLock;
import dev.weir.store.effects.Emitter;
import dev.weir.store.effects.Observers;
import dev.weir.store.probe.Probe;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns actions into commits, one at a time.
 *
 * <p>The lock covers the reducer, the plugins and handing the commit to {@link Delivery}, so all three see one order.
 * Everything else happens after it is released: delivering, reporting failures, and waiting for room in the backlog.
 * Readers never take it.
 */
final class Committer<S, A> implements Gate<S, A> {
    private final StoreLock lock;
    private final Plugins<S, A> plugins;
    private final boolean hasPlugins;
    private final Delivery delivery;
    private final Observers observers;

    private Reducer<S, A> reducer;

    /** The live state while another is shown. Otherwise null, and the live state is the one that delivery has. */
    private @Nullable S hiddenLive;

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

    Committer(Reducer<S, A> reducer, Plugins<S, A> plugins, Delivery delivery, Observers observers) {
        this.lock = delivery.lock;
        this.reducer = reducer;
        this.plugins = plugins;
        this.hasPlugins = !plugins.isEmpty();
        this.delivery = delivery;
        this.observers = observers;
    }

    @Override
    public void commit(A action) {
        if (delivery.startsWork(action)) {
            StackReserve.require();
        }
        dispatch("dispatch", Draft::apply, action, action, null);
    }

    @Override
    public void commitAll(List<A> actions) {
        if (actions.stream().anyMatch(delivery::startsWork)) {
            StackReserve.require();
        }
        if (!actions.isEmpty()) {
            dispatch("dispatchAll", (draft, all) -> all.forEach(draft::apply), actions, actions.get(0), null);
        }
    }

    @Override
    public void commitOutput(A action, Emitter emitter) {
        dispatch("dispatch", Draft::apply, action, action, emitter);
    }

    @Override
    public void atomically(Consumer<Plugin.Control<S, A>> work) {
        commit(
                "atomically",
                (draft, given) -> {
                    given.accept(draft);
                    // This is how a plugin such as a history ends its lock. The task runs once the store's is free.
                    plugins.takeReopened().forEach(emitter -> delivery.execute(emitter::onReopened));
                },
                work,
                null);
    }

    /** A replica's commit, which has waited for room by itself. */
    void commitDecided(Consumer<Draft<S, A>> work, Emitter emitter) {
        commit("submit", (draft, given) -> given.accept(draft), work, emitter);
    }

    /** Runs the work as it would a reducer, but commits nothing. The work must not throw. */
    void exclusively(BiConsumer<Reducer<S, A>, Plugins<S, A>> work) {
        synchronized (lock) {
            lock.holder = Thread.currentThread().getId();
            try {
                work.accept(reducer, plugins);
            } finally {
                lock.holder = StoreLock.NOBODY;
            }
        }
        delivery.drainOutsideLock();
    }

    private <T> void dispatch(
            String operation, BiConsumer<Draft<S, A>, T> work, T input, A first, @Nullable Emitter emitter) {
        Bystander.onAction();
        try {
            commit(operation, work, input, emitter);
        } catch (RuntimeException refusal) {
            Probe<S, A> probe = delivery.probe();
            if (probe != null) {
                probe.onRefused(first, refusal, Emitter.runOf(emitter));
            }
            throw refusal;
        }
    }

    /** The work takes its input as an argument, so that a dispatch allocates no closure. */
    private <T> void commit(String operation, BiConsumer<Draft<S, A>, T> work, T input, @Nullable Emitter emitter) {
        Origin origin = emitter != null ? emitter.origin() : delivery.currentOrigin();
        if (!tryCommit(operation, work, input, origin, emitter, null)) {
            Admission admission = delivery.newAdmission(operation);
            while (!tryCommit(operation, work, input, origin, emitter, admission)) {
                admission.awaitRoom();
            }
        }
    }

    /** Returns false, having changed nothing, if the backlog has no room. */
    private <T> boolean tryCommit(
            String operation,
            BiConsumer<Draft<S, A>, T> work,
            T input,
            Origin origin,
            @Nullable Emitter emitter,
            @Nullable Admission admission) {
        if (lock.holder != StoreLock.NOBODY) {
            lock.requireNotHeld(operation);
            lock.giveWay(delivery::commits);
        }
        List<Throwable> failures;
        try {
            synchronized (lock) {
                if (emitter == null) {
                    requireOpen(operation);
                    if (!(admission == null ? delivery.backlog.hasRoom() : admission.hasRoom())) {
                        return false;
                    }
                } else if (phase != Phase.OPEN || !emitter.isWanted()) {
                    return true;
                }
                failures = write(work, input, origin, emitter);
            }
        } finally {
            // Also without a commit: a reducer that threw may have cancelled a stream, or a deliverer want relief.
            delivery.drainOutsideLock();
        }
        if (!failures.isEmpty()) {
            failures.forEach(delivery::report);
        }
        return true;
    }

    /** Makes the commit under the lock, and returns the failures of the plugins that heard of it. */
    private <T> List<Throwable> write(
            BiConsumer<Draft<S, A>, T> work, T input, Origin origin, @Nullable Emitter emitter) {
        Draft<S, A> draft = newDraft(origin);
        lock.holder = Thread.currentThread().getId();
        try {
            List<Transition<S, A>> transitions;
            try {
                work.accept(draft, input);
            } finally {
                transitions = draft.finish();
            }
            List<Throwable> failures = List.of();
            if (!transitions.isEmpty()) {
                // Plugins hear first, so whoever sees the new state can count on, say, a flush including it.
                failures = tellPlugins(transitions, draft);
                observers.onCommit(transitions, origin);
            }
            if (emitter != null) {
                emitter.onCommitted();
            }
            delivery.publish(draft.shown(), transitions, origin);
            return failures;
        } finally {
            lock.holder = StoreLock.NOBODY;
        }
    }

    private Draft<S, A> newDraft(Origin origin) {
        S shown = Erased.cast(delivery.shownUnderLock());
        boolean recorded = hasPlugins || delivery.wantsTransitions() || observers.any();
        S hidden = hiddenLive;
        return new Draft<>(
                reducer,
                plugins,
                delivery.probe(),
                origin.run(),
                hidden == null ? shown : hidden,
                hidden == null ? null : shown,
                recorded);
    }

    private List<Throwable> tellPlugins(List<Transition<S, A>> transitions, Draft<S, A> draft) {
        if (!hasPlugins) {
            return List.of();
        }
        List<Throwable> failures = plugins.onCommit(transitions);
        hiddenLive = draft.showsLive() ? null : draft.live();
        if (live != null || hiddenLive != null) {
            live = draft.live();
        }
        return failures;
    }

    S live() {
        // In this order, because the field is set before another state is shown.
        S shown = Erased.cast(delivery.shown());
        S own = live;
        return own != null ? own : shown;
    }

    Reducer<S, A> reducer() {
        synchronized (lock) {
            return reducer;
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

    void close() {
        synchronized (lock) {
            if (phase != Phase.CLOSED) {
                delivery.publishClose();
                phase = Phase.CLOSED;
            }
        }
    }

    boolean isClosed() {
        return phase == Phase.CLOSED;
    }

    void requireUsable(String operation) {
        lock.requireNotHeld(operation);
        requireOpen(operation);
    }

    private void requireOpen(String operation) {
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
}
