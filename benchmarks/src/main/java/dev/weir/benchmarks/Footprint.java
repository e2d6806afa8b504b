package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.benchmarks.Joins.Db;
import dev.weir.benchmarks.Joins.Issue;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The bytes that tables and their views hold for each row, beside its key and value. */
final class Footprint {
    private Footprint() {}

    static void print(int rows) {
        List<Item> items = Item.random(rows);
        print("a table", 64, rows, () -> Item.table(items));
        print("a table that grew row by row", 64, rows, () -> {
            Entities<String, Item> table = Entities.empty();
            for (Item item : items) {
                table = table.put(item.id(), item);
            }
            return table;
        });
        Entities<String, Item> table = Item.table(items);
        print(
                "a filter that keeps 95%, and a sort",
                40, rows, () -> {
                    var open = WholeTable.TABLE.filter(item -> item.minutes() % 20 > 0);
                    return applied(open.sortedBy(Item.BY_TITLE), table);
                });
        Db db = Db.random(rows);
        print("a join", 64, rows, () -> {
            var joined = selectEntities(Db::issues).join(Db::users, Issue::assignee, (issue, user) -> user);
            return applied(joined, db);
        });
    }

    private static <S> Object applied(Selector<S, ?> selector, S state) {
        return List.of(selector, selector.apply(state));
    }

    private static void print(String holder, int atMost, int rows, Supplier<Object> build) {
        System.out.printf(
                Locale.ROOT,
                "Bytes held for each of %,d rows by %s: %.0f (at most %d)%n",
                rows,
                holder,
                (double) heldBy(build) / rows,
                atMost);
    }

    /** What the live heap grows by while the result is held. */
    static long heldBy(Supplier<Object> build) {
        long before = liveHeap();
        Object held = build.get();
        try {
            return liveHeap() - before;
        } finally {
            Reference.reachabilityFence(held);
            Reference.reachabilityFence(build);
        }
    }

    static long liveHeap() {
        Defaults.settle();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
