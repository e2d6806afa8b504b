package dev.weir.devtools.history;

import dev.weir.store.Reducer;
import java.util.ArrayList;
import java.util.List;

/** What each command does to a history. */
public final class Commands {
    private Commands() {}

    public static <S, A> Command<S, A> jumpTo(long id) {
        return (timeline, reducer) -> timeline.showing(timeline.positionOf(id, "jumpTo"));
    }

    /** Shows the row at this position, or at the nearer end. */
    public static <S, A> Command<S, A> seek(long position) {
        return (timeline, reducer) -> timeline.showing((int) Math.max(0, Math.min(position, timeline.size() - 1)));
    }

    public static <S, A> Command<S, A> step(int entries) {
        return (timeline, reducer) -> timeline.position() == Timeline.FOLDED && entries <= 0
                ? timeline
                : Commands.<S, A>seek((long) timeline.position() + entries).apply(timeline, reducer);
    }

    public static <S, A> Command<S, A> showLive() {
        return seek(Long.MAX_VALUE);
    }

    public static <S, A> Command<S, A> skip(long id, boolean skipped) {
        return (timeline, reducer) -> {
            int position = positionOfAction(timeline, id, skipped ? "skip" : "unskip");
            if (timeline.row(position).isSkipped() == skipped) {
                return timeline;
            }
            List<HistoryRow<S, A>> rows = editableFrom(position, timeline, skipped ? "skip" : "unskip");
            rows.set(position, rows.get(position).skipped(skipped));
            return timeline.withRows(replay(rows, position, reducer));
        };
    }

    public static <S, A> Command<S, A> toggle(long id) {
        return (timeline, reducer) -> {
            boolean skipped =
                    timeline.row(positionOfAction(timeline, id, "skip")).isSkipped();
            return Commands.<S, A>skip(id, !skipped).apply(timeline, reducer);
        };
    }

    public static <S, A> Command<S, A> reorderAfter(long id, long afterId) {
        return (timeline, reducer) -> move(timeline, id, timeline.positionOf(afterId, "reorder") + 1, reducer);
    }

    /** As the monitor asks for it: the base means the front, and an id beyond the last row's means the end. */
    public static <S, A> Command<S, A> reorderBefore(long id, long beforeId) {
        return (timeline, reducer) -> {
            boolean toEnd = timeline.find(beforeId).isEmpty()
                    && beforeId > timeline.last().id();
            int gap = toEnd ? timeline.size() : Math.max(1, timeline.positionOf(beforeId, "reorder"));
            return move(timeline, id, gap, reducer);
        };
    }

    /** Moves a row to the gap before the row that now stands at {@code gap}. */
    private static <S, A> Timeline<S, A> move(Timeline<S, A> timeline, long id, int gap, Reducer<S, A> reducer) {
        int source = positionOfAction(timeline, id, "reorder");
        int target = gap > source ? gap - 1 : gap;
        if (target == source) {
            return timeline;
        }
        List<HistoryRow<S, A>> rows = editableFrom(Math.min(source, target), timeline, "reorder");
        rows.add(target, rows.remove(source));
        return timeline.withRows(replay(rows, Math.min(source, target), reducer));
    }

    /**
     * No state changes, since a skipped row repeats the one before. For the same reason, that one is shown in its
     * place.
     */
    public static <S, A> Command<S, A> sweep() {
        return (timeline, reducer) -> {
            List<HistoryRow<S, A>> rows = timeline.copyOfRows();
            int position = (int) rows.stream()
                            .limit(timeline.position() + 1L)
                            .filter(row -> !row.isSkipped())
                            .count()
                    - 1;
            return rows.removeIf(HistoryRow::isSkipped)
                    ? timeline.withRows(rows, position, timeline.nextId())
                    : timeline;
        };
    }

    public static <S, A> Command<S, A> commit() {
        return (timeline, reducer) -> timeline.emptiedAt(timeline.shown().state());
    }

    public static <S, A> Command<S, A> revert() {
        return (timeline, reducer) -> timeline.emptiedAt(timeline.row(0).state());
    }

    public static <S, A> Command<S, A> resetTo(S first) {
        return (timeline, reducer) -> timeline.emptiedAt(first);
    }

    /** No replay could get past what went unrecorded, so the rows before it go when the pause ends. */
    public static <S, A> Command<S, A> pause(boolean paused) {
        return (timeline, reducer) -> {
            boolean hasGap = !paused && timeline.hasPauseRow();
            return (hasGap ? timeline.emptiedAt(timeline.last().state()) : timeline).paused(paused);
        };
    }

    public static <S, A> Command<S, A> lock(boolean locked) {
        return (timeline, reducer) -> timeline.locked(locked);
    }

    /** Takes rows from elsewhere, of which only the base need have its state. */
    public static <S, A> Command<S, A> adopt(List<HistoryRow<S, A>> rows, int position, long nextId) {
        return (timeline, reducer) -> timeline.withRows(replay(new ArrayList<>(rows), 1, reducer), position, nextId)
                .renumbered();
    }

    private static <S, A> List<HistoryRow<S, A>> replay(List<HistoryRow<S, A>> rows, int from, Reducer<S, A> reducer) {
        for (int i = from; i < rows.size(); i++) {
            rows.set(i, rows.get(i).replayed(rows.get(i - 1).state(), reducer));
        }
        return rows;
    }

    /**
     * An edit before a replacement would not reach the live state, and moving an action over one would apply it twice.
     */
    private static <S, A> List<HistoryRow<S, A>> editableFrom(int position, Timeline<S, A> timeline, String operation) {
        List<HistoryRow<S, A>> rows = timeline.copyOfRows();
        for (HistoryRow<S, A> row : rows.subList(position, rows.size())) {
            if (row.replacement().isDefined()) {
                throw new CommandRefusedException(
                        operation + ": entry " + row.id() + " stands for changes that were not recorded as actions,"
                                + " which no replay can make again. Edit only the actions after it.");
            }
        }
        return rows;
    }

    private static int positionOfAction(Timeline<?, ?> timeline, long id, String operation) {
        if (id == 0) {
            throw new CommandRefusedException(
                    operation + ": 0 is the base, not an action. Pass an action's id; they count from 1.");
        }
        return timeline.positionOf(id, operation);
    }
}
