package dev.weir.devtools.history;

import dev.weir.devtools.History;
import dev.weir.store.Reducer;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One entry. It has an action, or a {@link Leap}, or neither if it is a base. */
public final class Row<S, A> implements History.Entry<S, A> {
    private final long id;
    private final long millis;
    private final @Nullable A action;
    private final @Nullable Leap<S> leap;
    private final S state;
    private final boolean skipped;
    private final @Nullable Throwable failure;

    /** Null unless the selectors were traced when it was dispatched. */
    private final @Nullable Trace trace;

    /** A change of state that no recorded action explains. A replay simply takes its state. */
    public record Leap<S>(String type, S state) {
        public static final String PAUSED = "@@PAUSED";
        public static final String REPLACED = "@@REPLACED";
    }

    private Row(
            long id,
            long millis,
            @Nullable A action,
            @Nullable Leap<S> leap,
            S state,
            boolean skipped,
            @Nullable Throwable failure,
            @Nullable Trace trace) {
        this.id = id;
        this.millis = millis;
        this.action = action;
        this.leap = leap;
        this.state = state;
        this.skipped = skipped;
        this.failure = failure;
        this.trace = trace;
    }

    public static <S, A> Row<S, A> base(long millis, S state) {
        return new Row<>(0, millis, null, null, state, false, null, null);
    }

    public static <S, A> Row<S, A> ofAction(long id, long millis, A action, S state, @Nullable Trace trace) {
        return new Row<>(id, millis, action, null, state, false, null, trace);
    }

    public static <S, A> Row<S, A> ofLeap(long id, long millis, Leap<S> leap) {
        return new Row<>(id, millis, null, leap, leap.state(), false, null, null);
    }

    /** Its state is out of date until it is {@link #replayed}. */
    public Row<S, A> skipped(boolean skip) {
        return new Row<>(id, millis, action, leap, state, skip, null, trace);
    }

    public Row<S, A> replayed(S before, Reducer<S, A> reducer) {
        S after = before;
        Throwable thrown = null;
        try {
            if (!skipped) {
                after = leap != null ? leap.state() : reducer.reduce(before, Objects.requireNonNull(action));
            }
        } catch (Exception | AssertionError | StackOverflowError reducerFailed) {
            thrown = reducerFailed;
        }
        return new Row<>(id, millis, action, leap, after, skipped, thrown, trace);
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Option<A> action() {
        return Option.of(action);
    }

    public Option<Leap<S>> leap() {
        return Option.of(leap);
    }

    boolean standsForAPause() {
        return leap != null && leap.type().equals(Leap.PAUSED);
    }

    public long millis() {
        return millis;
    }

    @Override
    public Instant time() {
        return Instant.ofEpochMilli(millis);
    }

    @Override
    public S state() {
        return state;
    }

    @Override
    public boolean isSkipped() {
        return skipped;
    }

    @Override
    public Option<Throwable> failure() {
        return Option.of(failure);
    }

    public @Nullable Trace trace() {
        return trace;
    }

    @Override
    public String toString() {
        return "Entry[" + id + (action == null ? "" : " " + action.getClass().getSimpleName())
                + (skipped ? ", skipped" : "") + (failure == null ? "" : ", failed") + "]";
    }
}
