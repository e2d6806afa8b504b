package dev.weir.devtools.history;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable history: a range of an array of rows, which a {@link TimelineAppender} goes on filling. The first row
 * serves as the base.
 */
public final class Timeline<S, A> implements HistorySnapshot<S, A> {
    /** The position of a shown row that has fallen off the front. */
    public static final int FOLDED = -1;

    private final HistoryRow<S, A>[] rows;
    private final int from;
    private final int to;
    private final long nextId;
    private final Mode<S, A> mode;

    /**
     * All that an append leaves alone. Every other change makes a new one.
     *
     * @param era stands for one numbering of the rows
     * @param viewed null while the live state is shown
     * @param pauseRow stands in for the last row, which each action during a pause replaces
     */
    private record Mode<S, A>(
            int limit,
            Object era,
            @Nullable HistoryRow<S, A> viewed,
            @Nullable HistoryRow<S, A> pauseRow,
            boolean paused,
            boolean locked) {}

    private Timeline(HistoryRow<S, A>[] rows, int from, int to, long nextId, Mode<S, A> mode) {
        this.rows = rows;
        this.from = from;
        this.to = to;
        this.nextId = nextId;
        this.mode = mode;
    }

    static <S, A> Timeline<S, A> startingAt(S state, int limit) {
        HistoryRow<S, A>[] none = Erased.cast(new HistoryRow<?, ?>[0]);
        return new Timeline<>(none, 0, 0, 1, new Mode<S, A>(limit, none, null, null, false, false)).emptiedAt(state);
    }

    /** Returns false if the array ends before that place. */
    boolean tryWriteBeyond(int offset, HistoryRow<S, A> row) {
        if (to + offset >= rows.length) {
            return false;
        }
        rows[to + offset] = row;
        return true;
    }

    /** With this many of the rows that were written beyond it. Too many are folded. */
    Timeline<S, A> extendedBy(int count) {
        int end = to + count;
        return count == 0
                ? this
                : new Timeline<>(rows, Math.max(from, end - 1 - mode.limit), end, nextId + count, mode);
    }

    Timeline<S, A> withRoomFor(int more) {
        return new Timeline<>(Arrays.copyOfRange(rows, from, to + more), 0, size(), nextId, mode);
    }

    /** These rows, the base first, with the same position shown. Too many are folded. */
    Timeline<S, A> withRows(List<HistoryRow<S, A>> all) {
        return isLive() ? withRows(all, all.size() - 1, nextId) : withRows(all, position(), nextId);
    }

    Timeline<S, A> withRows(List<HistoryRow<S, A>> all, int position, long firstFreeId) {
        HistoryRow<S, A> viewed =
                position == FOLDED ? mode.viewed : position == all.size() - 1 ? null : all.get(position);
        HistoryRow<S, A> pauseRow = all.get(all.size() - 1) == mode.pauseRow ? mode.pauseRow : null;
        List<HistoryRow<S, A>> kept = all.subList(Math.max(0, all.size() - 1 - mode.limit), all.size());
        return new Timeline<>(
                Erased.<HistoryRow<S, A>[]>cast(kept.toArray(new HistoryRow<?, ?>[0])),
                0,
                kept.size(),
                firstFreeId,
                new Mode<>(mode.limit, mode.era, viewed, pauseRow, mode.paused, mode.locked));
    }

    /** Nothing may be appended to the result. The history is emptied when such a pause ends. */
    Timeline<S, A> withPauseRow(HistoryRow<S, A> row) {
        return new Timeline<>(
                rows, from, to, nextId, new Mode<>(mode.limit, mode.era, mode.viewed, row, mode.paused, mode.locked));
    }

    boolean hasPauseRow() {
        return mode.pauseRow != null;
    }

    Timeline<S, A> emptiedAt(S base) {
        return withRows(List.of(HistoryRow.<S, A>base(System.currentTimeMillis(), base)), 0, 1)
                .renumbered();
    }

    /** Says that the ids no longer mean what they did. */
    Timeline<S, A> renumbered() {
        Mode<S, A> next = new Mode<>(mode.limit, new Object(), mode.viewed, mode.pauseRow, mode.paused, mode.locked);
        return new Timeline<>(rows, from, to, nextId, next);
    }

    public Mark markOf(int position) {
        return new Mark(mode.era, row(position).id());
    }

    /** Tells whether the mark's id is one of this numbering, though its entry may have gone. */
    public boolean numbers(Mark mark) {
        return mark.era() == mode.era;
    }

    /** Where the marked entry stands, if it is still there. */
    public OptionalInt find(@Nullable Mark mark) {
        return mark != null && numbers(mark) ? find(mark.id()) : OptionalInt.empty();
    }

    Timeline<S, A> showing(int position) {
        return with(position == size() - 1 ? null : rows[from + position], mode.paused, mode.locked);
    }

    Timeline<S, A> paused(boolean paused) {
        return paused == mode.paused ? this : with(mode.viewed, paused, mode.locked);
    }

    Timeline<S, A> locked(boolean locked) {
        return locked == mode.locked ? this : with(mode.viewed, mode.paused, locked);
    }

    private Timeline<S, A> with(@Nullable HistoryRow<S, A> viewed, boolean paused, boolean locked) {
        return new Timeline<>(
                rows, from, to, nextId, new Mode<>(mode.limit, mode.era, viewed, mode.pauseRow, paused, locked));
    }

    /** The number of rows, with the base. */
    public int size() {
        return to - from;
    }

    public int limit() {
        return mode.limit;
    }

    public long nextId() {
        return nextId;
    }

    public HistoryRow<S, A> row(int position) {
        if (mode.pauseRow != null && position == size() - 1) {
            return mode.pauseRow;
        }
        HistoryRow<S, A> row = rows[from + Objects.checkIndex(position, size())];
        return position == 0 && row.id() != 0 ? HistoryRow.base(row.millis(), row.state()) : row;
    }

    public HistoryRow<S, A> last() {
        return row(size() - 1);
    }

    /** A copy to edit. */
    public List<HistoryRow<S, A>> copyOfRows() {
        List<HistoryRow<S, A>> copy = new ArrayList<>(Arrays.asList(rows).subList(from, to));
        copy.set(0, row(0));
        copy.set(size() - 1, last());
        return copy;
    }

    /** Where the shown row stands, or {@link #FOLDED}. */
    public int position() {
        return isLive() ? size() - 1 : Arrays.asList(rows).subList(from, to).indexOf(mode.viewed);
    }

    public OptionalInt find(long id) {
        return IntStream.range(0, size()).filter(at -> row(at).id() == id).findFirst();
    }

    public int positionOf(long id, String operation) {
        return find(id).orElseThrow(() -> new CommandRefusedException(operation + ": there is no action " + id
                + " in the history"
                + (id > 0 && id < nextId
                        ? " any more. It was swept, or folded into the base to keep the newest " + mode.limit + "."
                        : ".")
                + (size() == 1
                        ? " Only 0, the base, is there."
                        : " Pass the id of an entry, such as " + last().id() + ".")));
    }

    /** How many rows were appended since the earlier timeline, if that is all that happened. */
    @SuppressWarnings("ReferenceEquality") // An equal mode may stand for another change.
    public OptionalLong appendedSince(Timeline<?, ?> earlier) {
        return mode == earlier.mode ? OptionalLong.of(nextId - earlier.nextId) : OptionalLong.empty();
    }

    /** Tells whether the two differ at most in what is shown. */
    public boolean differsOnlyInView(Timeline<S, A> other) {
        return rows == other.rows
                && to == other.to
                && mode.pauseRow == other.mode.pauseRow
                && isPaused() == other.isPaused()
                && isLocked() == other.isLocked();
    }

    @Override
    public List<Entry<S, A>> entries() {
        return Collections.unmodifiableList(copyOfRows());
    }

    @Override
    public HistoryRow<S, A> shown() {
        int position = position();
        return position == FOLDED ? Objects.requireNonNull(mode.viewed) : row(position);
    }

    @Override
    public boolean isLive() {
        return mode.viewed == null;
    }

    @Override
    public boolean isPaused() {
        return mode.paused;
    }

    @Override
    public boolean isLocked() {
        return mode.locked;
    }

    /** Two are equal if nothing happened between them. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timeline<?, ?> timeline
                && appendedSince(timeline).equals(OptionalLong.of(0));
    }

    @Override
    public int hashCode() {
        return Long.hashCode(nextId);
    }

    @Override
    public String toString() {
        return "History[" + (size() - 1) + " actions, showing " + (isLive() ? "the live state" : shown().id())
                + (isPaused() ? ", paused" : "") + (isLocked() ? ", locked" : "") + "]";
    }
}
