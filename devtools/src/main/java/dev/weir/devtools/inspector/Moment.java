package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Incident;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Mark;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.history.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A history with its failures, as the page lists them. A failure has a line of its own unless its action has one. */
record Moment<S, A>(Timeline<S, A> timeline, List<Line<S, A>> lines) {

    /**
     * One line of the list.
     *
     * @param position that of the entry, which for a failure's own line is the one before it
     * @param before the state that the entry's action met
     */
    record Line<S, A>(int position, HistoryRow<S, A> entry, S before, boolean isEntry, List<Incident<A>> incidents) {

        /** A failure's id is no number, so that no command can take it for an action's. */
        String id() {
            return isEntry ? Long.toString(entry.id()) : "f" + incidents.get(0).number();
        }

        @Nullable
        A action() {
            return isEntry ? entry.action().getOrNull() : incidents.get(0).action();
        }

        @Nullable
        Trace trace() {
            return isEntry ? entry.trace() : incidents.get(0).trace();
        }

        long millis() {
            return isEntry ? entry.millis() : incidents.get(0).millis();
        }

        boolean hasFailed() {
            return !incidents.isEmpty() || entry.failure().isDefined();
        }

        boolean isSkipped() {
            return isEntry && entry.isSkipped();
        }
    }

    static <S, A> Moment<S, A> of(Timeline<S, A> timeline, List<Incident<A>> incidents) {
        List<HistoryRow<S, A>> rows = timeline.copyOfRows();
        Map<Long, Integer> positions = new HashMap<>();
        for (int at = 0; at < rows.size() && !incidents.isEmpty(); at++) {
            positions.put(rows.get(at).id(), at);
        }
        Map<Boolean, List<Incident<A>>> byHavingAnAction = incidents.stream()
                .collect(Collectors.partitioningBy(incident -> positionOf(incident.about(), timeline, positions) > 0));
        Map<Integer, List<Incident<A>>> about = byHavingAnAction.getOrDefault(true, List.of()).stream()
                .collect(Collectors.groupingBy(incident -> positionOf(incident.about(), timeline, positions)));
        // A failure outlasts the entry that it came after, and then follows the base.
        Map<Integer, List<Incident<A>>> after = byHavingAnAction.getOrDefault(false, List.of()).stream()
                .collect(Collectors.groupingBy(incident -> positionOf(incident.after(), timeline, positions)));

        List<Line<S, A>> lines = new ArrayList<>(rows.size());
        for (int at = 0; at < rows.size(); at++) {
            HistoryRow<S, A> row = rows.get(at);
            lines.add(new Line<>(
                    at, row, rows.get(Math.max(0, at - 1)).state(), true, about.getOrDefault(at, List.of())));
            for (Incident<A> incident : after.getOrDefault(at, List.of())) {
                lines.add(new Line<>(at, row, row.state(), false, List.of(incident)));
            }
        }
        return new Moment<>(timeline, lines);
    }

    private static int positionOf(@Nullable Mark mark, Timeline<?, ?> timeline, Map<Long, Integer> positions) {
        return mark != null && timeline.numbers(mark) ? positions.getOrDefault(mark.id(), 0) : 0;
    }

    Optional<Line<S, A>> line(String id) {
        return lines.stream().filter(line -> line.id().equals(id)).findFirst();
    }

    /** The entry that the store shows, which newer ones may have pushed out. */
    Line<S, A> shown() {
        HistoryRow<S, A> row = timeline.shown();
        return timeline.position() == Timeline.FOLDED
                ? new Line<>(Timeline.FOLDED, row, row.state(), true, List.of())
                : line(Long.toString(row.id())).orElseThrow();
    }
}
