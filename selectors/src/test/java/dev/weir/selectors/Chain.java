package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Tracker.Row;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A chain of operators, and the same table computed from nothing with the JDK's collections. */
record Chain(String name, EntitySelector<Tracker, Integer, Row> selector, Function<Tracker, Map<Integer, Row>> plain) {
    static final Comparator<Row> BY_SIZE = Comparator.comparingInt(Row::size);
    static final int OPERATORS = 17;

    /** Every function of a chain passes this, so that a test can make one of them throw. */
    static final class Fuse {
        int callsLeft = -1;

        <T> T pass(T value) {
            if (callsLeft >= 0 && callsLeft-- == 0) {
                throw new IllegalStateException("once");
            }
            return value;
        }

        Comparator<Row> bySize() {
            return (one, other) -> pass(BY_SIZE.compare(one, other));
        }
    }

    static Chain of(String name, Function<Tracker, Entities<Integer, Row>> table) {
        return new Chain(
                name, selectEntities(table), state -> table.apply(state).toJavaMap());
    }

    /** This chain with one more operator. A join takes the other chain as its right side. */
    Chain extended(int operator, Chain other, Fuse fuse) {
        return switch (operator) {
            case 0 ->
                each(
                        "filter",
                        selector.filter(row -> fuse.pass(row.size() % 8 > 0)),
                        (state, row) -> row.size() % 8 > 0 ? row : null);
            case 1 ->
                each(
                        "filter by knob",
                        selector.filter(Tracker::knob, (row, knob) -> fuse.pass(passes(row, knob))),
                        (state, row) -> passes(row, state.knob()) ? row : null);
            case 2 ->
                each("map", selector.mapValues(row -> fuse.pass(row.mixedWith(1))), (state, row) -> row.mixedWith(1));
            case 3 ->
                each(
                        "map by knob",
                        selector.mapValues(Tracker::knob, (row, knob) -> fuse.pass(row.mixedWith(knob))),
                        (state, row) -> row.mixedWith(state.knob()));
            case 4 ->
                joined(
                        "join",
                        other,
                        selector.join(
                                other.selector,
                                row -> fuse.pass(row.ref()),
                                (row, partner) -> fuse.pass(row.mixedWith(partner.serial()))),
                        (row, partner) -> partner == null ? null : row.mixedWith(partner.serial()));
            case 5, 6 ->
                joined(
                        "leftJoin",
                        other,
                        selector.leftJoin(
                                other.selector,
                                row -> fuse.pass(row.ref()),
                                (row, partner) -> fuse.pass(
                                        row.mixedWith(partner.map(Row::serial).getOrElse(0L)))),
                        (row, partner) -> row.mixedWith(partner == null ? 0 : partner.serial()));
            case 7 ->
                new Chain(
                        name + ", over the whole",
                        selectEntities((Entities<Integer, Row> part) -> part)
                                .filter(row -> fuse.pass(row.ref() != null))
                                .over(selector),
                        each("", selector, (state, row) -> row.ref() != null ? row : null).plain);
            default -> grouped(operator, new Random(name.hashCode()).nextBoolean(), fuse);
        };
    }

    /** Not where an extreme is picked from the summaries of groups, since two groups can have equal ones. */
    boolean equalRowsAreOneInstance() {
        return !name.matches(".*groupBy(Each)? 1\\d.*groupBy(Each)? 1[34].*");
    }

    /** From nearly all rows to a few. */
    private static boolean passes(Row row, int knob) {
        return Math.floorMod(row.serial() >> 8, 1 + knob * knob / 2) == 0;
    }

    private Chain each(
            String step, EntitySelector<Tracker, Integer, Row> next, BiFunction<Tracker, Row, Row> function) {
        return new Chain(
                name + ", " + step, next, state -> mapped(plain.apply(state), row -> function.apply(state, row)));
    }

    private Chain joined(
            String step, Chain right, EntitySelector<Tracker, Integer, Row> next, BiFunction<Row, Row, Row> combine) {
        return new Chain(name + ", " + step + " (" + right.name + ")", next, state -> {
            Map<Integer, Row> partners = right.plain.apply(state);
            return mapped(
                    plain.apply(state), row -> combine.apply(row, row.ref() == null ? null : partners.get(row.ref())));
        });
    }

    private Chain grouped(int operator, boolean byTags, Fuse fuse) {
        Function<Row, List<Integer>> groupsOf = byTags ? Row::tags : row -> List.of(row.size() % 70);
        GroupedSelector<Tracker, Integer, Integer, Row> groups = byTags
                ? selector.groupByEach(row -> fuse.pass(row.tags()))
                : selector.groupBy(row -> fuse.pass(row.size() % 70));
        Function<Tracker, Map<Integer, Map<Integer, Row>>> all = state -> {
            Map<Integer, Map<Integer, Row>> members = new LinkedHashMap<>();
            plain.apply(state)
                    .forEach((key, row) -> groupsOf.apply(row)
                            .forEach(group -> members.computeIfAbsent(group, absent -> new LinkedHashMap<>())
                                    .put(key, row)));
            return members;
        };
        String step = name + (byTags ? ", groupByEach " : ", groupBy ") + operator;
        BiFunction<EntitySelector<Tracker, Integer, Row>, Function<Map<Integer, Row>, Row>, Chain> summarized =
                (next, summary) -> new Chain(step, next, state -> mapped(all.apply(state), summary));
        return switch (operator) {
            case 8 -> new Chain(step, groups.group(2), state -> all.apply(state).getOrDefault(2, Map.of()));
            case 9 ->
                new Chain(
                        step,
                        groups.groupFrom(Tracker::knob),
                        state -> all.apply(state).getOrDefault(state.knob(), Map.of()));
            case 10 -> summarized.apply(groups.countEach().mapValues(Row::of), rows -> Row.of(rows.size()));
            case 11 ->
                summarized.apply(
                        groups.sumEach(row -> fuse.pass(row.serial())).mapValues(Row::of), rows -> Row.of(sum(rows)));
            case 12 ->
                summarized.apply(
                        groups.foldEach(
                                        0L,
                                        (sum, row) -> fuse.pass(sum + row.serial()),
                                        (sum, row) -> sum - row.serial())
                                .mapValues(Row::of),
                        rows -> Row.of(sum(rows)));
            case 13 -> summarized.apply(groups.minEach(fuse.bySize()), rows -> Collections.min(rows.values(), BY_SIZE));
            case 14 -> summarized.apply(groups.maxEach(fuse.bySize()), rows -> Collections.max(rows.values(), BY_SIZE));
            default -> summarized.apply(groups.mapValues(rows -> digest(rows.toJavaMap())), Chain::digest);
        };
    }

    static long sum(Map<Integer, Row> rows) {
        return rows.values().stream().mapToLong(Row::serial).sum();
    }

    /** It depends on every key and row, and on their order. */
    private static Row digest(Map<Integer, Row> rows) {
        long digest = 0;
        for (var row : rows.entrySet()) {
            digest = digest * 1_000_003 + row.getKey() * 31L + row.getValue().serial();
        }
        return Row.of(digest);
    }

    /** Leaves out the rows for which the function gives null. */
    private static <V> Map<Integer, Row> mapped(Map<Integer, V> rows, Function<V, Row> function) {
        Map<Integer, Row> mapped = new LinkedHashMap<>();
        rows.forEach((key, row) -> mapped.compute(key, (same, none) -> function.apply(row)));
        return mapped;
    }
}
