package dev.weir.devtools.view;

import dev.weir.selectors.equality.Same;
import dev.weir.selectors.equality.StandardEquality;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which elements of two lists stand for each other, by their positions.
 *
 * @param pairs those that do, and are not the same instance
 */
record Matching(List<Integer> removed, List<Pair> pairs, List<Integer> added, boolean isReordered) {
    record Pair(int from, int to) {}

    static Matching of(Items before, Items after) {
        List<@Nullable Object> old = before.elements();
        List<@Nullable Object> now = after.elements();
        int start = 0;
        int oldEnd = old.size();
        int end = now.size();
        while (start < Math.min(oldEnd, end) && StandardEquality.test(old.get(start), now.get(start))) {
            start++;
        }
        while (start < Math.min(oldEnd, end) && StandardEquality.test(old.get(oldEnd - 1), now.get(end - 1))) {
            oldEnd--;
            end--;
        }
        boolean byId = !before.ids().isEmpty() && !after.ids().isEmpty();
        if (!byId
                && !after.isSet()
                && oldEnd == end
                && now.subList(start, end).stream().allMatch(StandardEquality::isValueLike)) {
            // The cells of a grid do not move when two of them flip.
            List<Pair> cells =
                    IntStream.range(start, end).mapToObj(at -> new Pair(at, at)).toList();
            return new Matching(List.of(), cells, List.of(), false).withoutUnchanged(old, now);
        }
        Matching keyed = byKey(start, oldEnd, end, keysOf(before, byId), keysOf(after, byId));
        if (after.isSet()) {
            keyed = new Matching(keyed.removed, keyed.pairs, keyed.added, false);
        }
        return (byId || after.isSet() ? keyed : keyed.pairingTheRest()).withoutUnchanged(old, now);
    }

    private static IntFunction<Object> keysOf(Items items, boolean byId) {
        if (byId) {
            return items.ids()::get;
        }
        List<@Nullable Object> elements = items.elements();
        return items.isSet() ? at -> Optional.ofNullable(elements.get(at)) : at -> new Same(elements.get(at));
    }

    private static Matching byKey(int start, int oldEnd, int end, IntFunction<Object> oldKey, IntFunction<Object> key) {
        Map<Object, Deque<Integer>> unmatched = new HashMap<>();
        for (int at = start; at < oldEnd; at++) {
            unmatched
                    .computeIfAbsent(oldKey.apply(at), absent -> new ArrayDeque<>(1))
                    .add(at);
        }
        List<Pair> pairs = new ArrayList<>();
        List<Integer> added = new ArrayList<>();
        boolean isReordered = false;
        for (int at = start; at < end; at++) {
            Deque<Integer> equal = unmatched.get(key.apply(at));
            if (equal == null || equal.isEmpty()) {
                added.add(at);
            } else {
                isReordered |= !pairs.isEmpty() && pairs.get(pairs.size() - 1).from > equal.element();
                pairs.add(new Pair(equal.remove(), at));
            }
        }
        List<Integer> removed =
                unmatched.values().stream().flatMap(Deque::stream).sorted().toList();
        return new Matching(removed, pairs, added, isReordered);
    }

    /** As many went as came, so each was most likely edited. */
    private Matching pairingTheRest() {
        if (removed.size() != added.size()) {
            return this;
        }
        List<Pair> all = new ArrayList<>(pairs);
        IntStream.range(0, added.size()).forEach(i -> all.add(new Pair(removed.get(i), added.get(i))));
        return new Matching(List.of(), all, List.of(), isReordered);
    }

    private Matching withoutUnchanged(List<@Nullable Object> old, List<@Nullable Object> now) {
        List<Pair> changed = pairs.stream()
                .filter(pair -> !StandardEquality.test(old.get(pair.from), now.get(pair.to)))
                .toList();
        return new Matching(removed, changed, added, isReordered);
    }
}
