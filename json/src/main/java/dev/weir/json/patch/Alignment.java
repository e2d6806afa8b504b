package dev.weir.json.patch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lines up two versions of a list in one pass. It is not the shortest script, but edits far apart stay small. */
final class Alignment {
    private Alignment() {}

    enum Kind {
        PAIR,
        REMOVE,
        ADD
    }

    /**
     * One of the steps that turn the old list into the new one.
     *
     * @param at an index in the list as edited so far
     */
    record Step(Kind kind, int at, int oldIndex) {}

    static int countStructural(List<Step> steps) {
        return (int) steps.stream().filter(step -> step.kind != Kind.PAIR).count();
    }

    /** With {@code strangersPair}, a gone item and a new one in its place count as one item that changed. */
    static List<Step> of(List<?> before, List<?> after, boolean strangersPair) {
        List<Step> steps = new ArrayList<>();
        Map<Object, Integer> oldLeft = counts(before);
        Map<Object, Integer> newLeft = counts(after);
        int from = 0;
        int to = 0;
        while (from < before.size() || to < after.size()) {
            boolean hasOld = from < before.size();
            boolean hasNew = to < after.size();
            boolean oldStays = hasOld && newLeft.containsKey(before.get(from));
            boolean newIsKnown = hasNew && oldLeft.containsKey(after.get(to));
            boolean paired = hasOld
                    && hasNew
                    && (Objects.equals(before.get(from), after.get(to)) || (strangersPair && !oldStays && !newIsKnown));
            // Where both are still to come, one has moved. If the old item is next in line, it is the new one.
            boolean adds = !paired
                    && hasNew
                    && (!hasOld || (oldStays && (!newIsKnown || isAt(after, to + 1, before.get(from)))));
            steps.add(new Step(paired ? Kind.PAIR : adds ? Kind.ADD : Kind.REMOVE, to, from));
            if (paired || adds) {
                take(newLeft, after.get(to++));
            }
            if (!adds) {
                take(oldLeft, before.get(from++));
            }
        }
        return steps;
    }

    private static boolean isAt(List<?> items, int index, Object item) {
        return index < items.size() && Objects.equals(items.get(index), item);
    }

    private static Map<Object, Integer> counts(List<?> items) {
        Map<Object, Integer> counts = new HashMap<>();
        items.forEach(item -> counts.merge(item, 1, Integer::sum));
        return counts;
    }

    private static void take(Map<Object, Integer> counts, Object item) {
        counts.computeIfPresent(item, (same, count) -> count == 1 ? null : count - 1);
    }
}
