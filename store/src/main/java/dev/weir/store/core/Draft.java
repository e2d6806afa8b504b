package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.Transition;
import dev.weir.store.probe.Probe;
import dev.weir.store.reducers.Reductions;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A commit in the making. Dropping it changes nothing, which is what makes batches and plugins' work atomic. */
final class Draft<S, A> implements Plugin.Control<S, A> {
    private final Reducer<S, A> reducer;
    private final Plugins<S, A> plugins;
    private final @Nullable Probe<S, A> probe;
    private final StoreMonitor.@Nullable Run emitter;

    /** False if nobody listens, so that a large batch does not hold on to every state on its way. */
    private final boolean recorded;

    /** Immutable while it has one element at most, as it has for most commits. */
    private List<Transition<S, A>> transitions = List.of();

    private S live;
    private @Nullable S pinned;
    private boolean finished;

    Draft(
            Reducer<S, A> reducer,
            Plugins<S, A> plugins,
            @Nullable Probe<S, A> probe,
            StoreMonitor.@Nullable Run emitter,
            S live,
            @Nullable S pinned,
            boolean recorded) {
        this.reducer = reducer;
        this.plugins = plugins;
        this.probe = probe;
        this.emitter = emitter;
        this.live = live;
        this.pinned = pinned;
        this.recorded = recorded;
    }

    void apply(A action) {
        plugins.requireAccepted(action, emitter);
        S before = live;
        S after = probe == null ? reducer.reduce(before, action) : probe.reduce(reducer, before, action, emitter);
        live = Reductions.checked(after, action, "the reducer");
        note(action, before, live, Transition.Cause.ACTION);
    }

    void applyReduced(A action, S after, long nanos) {
        if (probe != null) {
            probe.onReduced(action, nanos, null, emitter);
        }
        note(action, live, after, Transition.Cause.ACTION);
        live = after;
    }

    @Override
    public S live() {
        return live;
    }

    @Override
    public S reduce(S state, A action) {
        requireOpen();
        return Reductions.checked(reducer.reduce(state, action), action, "the reducer");
    }

    @Override
    public void replace(S state) {
        requireOpen();
        note(null, live, Require.notNull(state, "replace", "the state"), Transition.Cause.REPLACE);
        live = state;
    }

    @Override
    public void show(S state) {
        requireOpen();
        note(null, shown(), Require.notNull(state, "show", "the state"), Transition.Cause.SHOW);
        pinned = state;
    }

    @Override
    public void showLive() {
        requireOpen();
        if (pinned != null) {
            note(null, pinned, live, Transition.Cause.SHOW);
            pinned = null;
        }
    }

    S shown() {
        return pinned != null ? pinned : live;
    }

    boolean showsLive() {
        return pinned == null;
    }

    /** Ends the draft, and returns its transitions. */
    List<Transition<S, A>> finish() {
        finished = true;
        return transitions.size() <= 1 ? transitions : Collections.unmodifiableList(transitions);
    }

    private void note(@Nullable A action, S before, S after, Transition.Cause cause) {
        if (!recorded) {
            return;
        }
        Transition<S, A> transition = new Transition<>(Option.of(action), before, after, cause);
        if (transitions.isEmpty()) {
            transitions = List.of(transition);
        } else if (transitions.size() == 1) {
            transitions = new ArrayList<>(List.of(transitions.get(0), transition));
        } else {
            transitions.add(transition);
        }
    }

    private void requireOpen() {
        if (finished) {
            throw new IllegalStateException(
                    "Plugin.Control: its call of atomically has ended. Call atomically again for more work.");
        }
    }
}
