package dev.weir.devtools.history;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.selectors.support.Erased;
import dev.weir.store.Reducer;
import io.vavr.control.Option;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One entry. It has an action, or a {@link Replacement}, or neither if it is a base. */
public final class HistoryRow<S, A> implements HistorySnapshot.Entry<S, A> {
    private final long id;
    private final long millis;
    private final @Nullable A action;
    private final S state;
    private final Notes<S> notes;

    /**
     * What most rows lack. It stands apart because the size of a row is much of the cost of recording.
     *
     * @param trace null unless an inspector was running when the action was dispatched
     */
    private record Notes<S>(
            @Nullable Replacement<S> replacement,
            boolean skipped,
            @Nullable Throwable failure,
            @Nullable Trace trace) {
        static final Notes<Object> NONE = new Notes<>(null, false, null, null);
    }

    /** A change of state that no recorded action explains. A replay simply takes its state. */
    public record Replacement<S>(String type, S state) {
        public static final String PAUSED = "@@PAUSED";
        public static final String REPLACED = "@@REPLACED";
    }

    private HistoryRow(long id, long millis, @Nullable A action, S state, Notes<S> notes) {
        this.id = id;
        this.millis = millis;
        this.action = action;
        this.state = state;
        this.notes = notes;
    }

    public static <S, A> HistoryRow<S, A> base(long millis, S state) {
        return new HistoryRow<>(0, millis, null, state, Erased.<Notes<S>>cast(Notes.NONE));
    }

    public static <S, A> HistoryRow<S, A> ofAction(long id, long millis, A action, S state) {
        return new HistoryRow<>(id, millis, action, state, Erased.<Notes<S>>cast(Notes.NONE));
    }

    public static <S, A> HistoryRow<S, A> ofReplacement(long id, long millis, Replacement<S> replacement) {
        return new HistoryRow<>(id, millis, null, replacement.state(), new Notes<>(replacement, false, null, null));
    }

    HistoryRow<S, A> traced(Trace trace) {
        return new HistoryRow<>(
                id, millis, action, state, new Notes<>(notes.replacement, notes.skipped, notes.failure, trace));
    }

    /** Its state is out of date until it is {@link #replayed}. */
    public HistoryRow<S, A> skipped(boolean skip) {
        return new HistoryRow<>(id, millis, action, state, new Notes<>(notes.replacement, skip, null, notes.trace));
    }

    public HistoryRow<S, A> replayed(S before, Reducer<S, A> reducer) {
        if (action == null) {
            return this;
        }
        S after = before;
        Throwable thrown = null;
        try {
            after = notes.skipped ? before : reducer.reduce(before, action);
        } catch (Exception | AssertionError | LinkageError | StackOverflowError reducerFailed) {
            thrown = reducerFailed;
        }
        return new HistoryRow<>(id, millis, action, after, new Notes<>(null, notes.skipped, thrown, notes.trace));
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Option<A> action() {
        return Option.of(action);
    }

    public Option<Replacement<S>> replacement() {
        return Option.of(notes.replacement);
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
        return notes.skipped;
    }

    @Override
    public Option<Throwable> failure() {
        return Option.of(notes.failure);
    }

    public @Nullable Trace trace() {
        return notes.trace;
    }

    @Override
    public String toString() {
        return "Entry[" + id + (action == null ? "" : " " + action.getClass().getSimpleName())
                + (notes.skipped ? ", skipped" : "") + (notes.failure == null ? "" : ", failed") + "]";
    }
}
