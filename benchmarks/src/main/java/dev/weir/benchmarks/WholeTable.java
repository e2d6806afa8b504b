package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.selectEntities;
import static java.util.stream.Collectors.groupingBy;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Selector;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Work on every row of a table with {@code String} keys, in Weir and in plain Java. */
@Warmup(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class WholeTable extends Defaults {
    static final EntitySelector<Entities<String, Item>, String, Item> TABLE = selectEntities(rows -> rows);

    @Param({"100000", "1000000"})
    public int rows;

    List<Item> items;
    Entities<String, Item> table;

    /** Builds what else the workload needs. */
    void prepare() {}

    @Setup
    public void setUp() {
        items = Item.random(rows);
        // The rows settle first, so that the collector does not lay them out in the order of either side.
        settle();
        table = Item.table(items);
        prepare();
        settle();
    }

    /** Making a table of a list. */
    public static class Build extends WholeTable {
        @Benchmark
        public Object weir() {
            return Item.table(items);
        }

        @Benchmark
        public Object plain() {
            return Item.linkedMap(items);
        }
    }

    /** Reading a field of each row. */
    public static class Iterate extends WholeTable {
        @Benchmark
        public long weir() {
            return minutes(table.values());
        }

        @Benchmark
        public long plain() {
            return minutes(items);
        }

        private static long minutes(List<Item> all) {
            long sum = 0;
            for (Item item : all) {
                sum += item.minutes();
            }
            return sum;
        }
    }

    /** Looking each row up by its key, in no order. */
    public static class Lookup extends WholeTable {
        private Map<String, Item> map;
        private List<String> keys;

        @Override
        void prepare() {
            map = Item.linkedMap(items);
            keys = items.stream().sorted(Item.BY_TITLE).map(Item::id).toList();
        }

        @Benchmark
        public long weir() {
            return keys.stream()
                    .mapToLong(key -> table.get(key).get().minutes())
                    .sum();
        }

        @Benchmark
        public long plain() {
            return keys.stream()
                    .map(map::get)
                    .mapToLong(item -> item == null ? 0 : item.minutes())
                    .sum();
        }
    }

    /** The first computation of each group's sum. */
    public static class GroupSums extends WholeTable {
        @Benchmark
        public Object weir() {
            return TABLE.groupBy(Item::group).sumEach(Item::minutes).apply(table);
        }

        @Benchmark
        public Object plain() {
            return of(items);
        }

        static Map<Integer, Long> of(List<Item> all) {
            Map<Integer, Long> sums = new HashMap<>();
            all.stream()
                    .collect(groupingBy(Item::group))
                    .forEach((key, group) -> sums.put(
                            key, group.stream().mapToLong(Item::minutes).sum()));
            return sums;
        }
    }

    /** The first computation of the least row, for which Weir sorts them all. */
    public static class Least extends WholeTable {
        @Benchmark
        public Object weir() {
            return TABLE.min(Item.BY_MINUTES).apply(table);
        }

        @Benchmark
        public Object plain() {
            return items.stream().min(Item.BY_MINUTES);
        }
    }

    /** Editing every row, under a filter and a sum. */
    public static class UpdateAll extends WholeTable {
        private final Selector<Entities<String, Item>, Long> openMinutes =
                TABLE.filter(Item::isOpen).sumLong(Item::minutes);
        private Map<String, Item> map;

        @Override
        void prepare() {
            map = Item.linkedMap(items);
        }

        @Benchmark
        public long weir() {
            table = table.updateAll(table.keys(), item -> item.withMinutes(item.minutes() + 1));
            return openMinutes.apply(table);
        }

        @Benchmark
        public long plain() {
            map = new LinkedHashMap<>(map);
            map.replaceAll((key, item) -> item.withMinutes(item.minutes() + 1));
            return map.values().stream()
                    .filter(Item::isOpen)
                    .mapToLong(Item::minutes)
                    .sum();
        }
    }

    /** Loading the same data again, as equal rows of other instances. */
    public static class Reload extends WholeTable {
        private List<Item> fetched;

        @Override
        void prepare() {
            fetched = Item.random(rows);
        }

        @Benchmark
        public Object weir() {
            return table.replaceAll(fetched, Item::id);
        }

        @Benchmark
        public Object plain() {
            return Item.linkedMap(fetched);
        }
    }
}
