package dev.weir.benchmarks.windows;

import java.util.Comparator;
import java.util.SplittableRandom;

/** A row of the table. One in five is filtered out, and the rest are sorted by their price. */
record Row(int id, int price, boolean listed, long editedAt) {
    static Row random(int id, SplittableRandom random) {
        return new Row(id, 1 + random.nextInt(1_000_000), random.nextInt(5) != 0, System.nanoTime());
    }

    /** It stands first in either order, so there is always something to paint, and it tells how old the table is. */
    static Row clock() {
        return new Row(0, 0, true, System.nanoTime());
    }

    static Comparator<Row> order(boolean descending) {
        return Comparator.comparingInt(row -> row.id == 0 ? Integer.MIN_VALUE : descending ? -row.price : row.price);
    }
}
