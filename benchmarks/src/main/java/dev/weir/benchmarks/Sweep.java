package dev.weir.benchmarks;

import static dev.weir.benchmarks.WholeTable.TABLE;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * A share of 100,000 rows, picked at random, gets wholly new values. An operator goes back and forth between the two
 * versions, and its peer computes the result from a list.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class Sweep extends Defaults {
    private static final int ROWS = 100_000;

    /** What is measured. */
    public enum Work {
        /** {@code putAll} itself, against copying a {@code LinkedHashMap} and putting the rows there. */
        EDIT,
        FILTER_SUM,
        MAP,
        GROUP_SUMS,
        TOP,
        SORT
    }

    private record Label(String text, int hours) {
        Label(Item item) {
            this(item.title(), item.minutes() / 60);
        }
    }

    @Param
    public Work work;

    List<Item> items;
    Supplier<Object> task;

    List<Item> changedRows(double percent) {
        items = Item.random(ROWS);
        List<Item> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, new Random(1));
        SplittableRandom random = new SplittableRandom(2);
        List<Item> changed = shuffled.subList(0, (int) Math.round(ROWS * percent / 100)).stream()
                .map(item -> Item.random(item.id(), random))
                .toList();
        settle();
        return changed;
    }

    @Benchmark
    public Object change() {
        return task.get();
    }

    <T> void alternate(T one, T other, Function<T, ?> function) {
        boolean[] turn = {false};
        task = () -> {
            turn[0] = !turn[0];
            return function.apply(turn[0] ? one : other);
        };
    }

    /** The incremental selectors, called directly. */
    public static class Weir extends Sweep {
        @Param({"0.01", "1", "10", "50", "100"})
        public double percent;

        @Setup
        public void setUp() {
            List<Item> changed = changedRows(percent);
            Entities<String, Item> table = Item.table(items);
            if (work == Work.EDIT) {
                task = () -> table.putAll(changed, Item::id);
            } else {
                alternate(table, table.putAll(changed, Item::id), selector());
            }
            settle();
        }

        private Selector<Entities<String, Item>, ?> selector() {
            return switch (work) {
                case EDIT -> TABLE;
                case FILTER_SUM -> TABLE.filter(Item::isOpen).sumLong(Item::minutes);
                case MAP -> TABLE.mapValues(Label::new);
                case GROUP_SUMS -> TABLE.groupBy(Item::group).sumEach(Item::minutes);
                case TOP -> TABLE.sortedBy(Item.BY_TITLE).top(Item.TOP);
                case SORT -> TABLE.sortedBy(Item.BY_TITLE);
            };
        }
    }

    /** Recomputation, on the same two versions. */
    public static class Plain extends Sweep {
        @Param({"0.01", "1", "10", "50", "100"})
        public double percent;

        @Setup
        public void setUp() {
            List<Item> changed = changedRows(percent);
            Map<String, Item> map = Item.linkedMap(items);
            if (work == Work.EDIT) {
                task = () -> edited(map, changed);
            } else {
                alternate(items, List.copyOf(edited(map, changed).values()), this::recompute);
            }
            settle();
        }

        private static Map<String, Item> edited(Map<String, Item> map, List<Item> changed) {
            Map<String, Item> copy = new LinkedHashMap<>(map);
            changed.forEach(item -> copy.put(item.id(), item));
            return copy;
        }

        private Object recompute(List<Item> all) {
            return switch (work) {
                case EDIT -> all;
                case FILTER_SUM ->
                    all.stream().filter(Item::isOpen).mapToLong(Item::minutes).sum();
                case MAP -> all.stream().map(Label::new).toList();
                case GROUP_SUMS -> WholeTable.GroupSums.of(all);
                case TOP -> all.stream().sorted(Item.BY_TITLE).limit(Item.TOP).toList();
                case SORT -> all.stream().sorted(Item.BY_TITLE).toList();
            };
        }
    }
}
