package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Moves;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.Delta;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fold with an inverse, over a whole table or over each group.
 *
 * @param addAll adds many rows to a total
 * @param pathless whether a total is the same however it was reached, so that it may be computed afresh. A {@code
 *     BigDecimal} is not: it keeps the scale of rows that are gone.
 */
record Fold<V, T>(
        T zero,
        BiFunction<T, ? super V, T> add,
        BiFunction<T, ? super V, T> remove,
        BiFunction<T, List<V>, T> addAll,
        boolean pathless) {

    static <V, T> Fold<V, T> of(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove) {
        Require.notNull(zero, "fold", "zero");
        Require.notNull(add, "fold", "add");
        Require.notNull(remove, "fold", "remove");
        BiFunction<T, List<V>, T> addAll = (start, rows) -> {
            T total = start;
            for (V row : rows) {
                total = Require.notNull(add.apply(total, row), "fold", "what add returned");
            }
            return total;
        };
        return new Fold<>(zero, add, remove, addAll, holdsOnlyIntegers(zero));
    }

    static <V> Fold<V, Long> sum(ToLongFunction<? super V> amount) {
        Require.notNull(amount, "sumLong", "the function");
        BiFunction<Long, List<V>, Long> addAll = (start, rows) -> {
            long sum = start;
            for (V row : rows) {
                sum += amount.applyAsLong(row);
            }
            return sum;
        };
        return new Fold<>(
                0L,
                (sum, row) -> sum + amount.applyAsLong(row),
                (sum, row) -> sum - amount.applyAsLong(row),
                addAll,
                true);
    }

    private static boolean holdsOnlyIntegers(Object total) {
        return total instanceof Long
                || total instanceof Integer
                || (total instanceof Record
                        && Stream.of(total.getClass().getRecordComponents())
                                .allMatch(part -> part.getType() == long.class || part.getType() == int.class));
    }

    <K> Definition overTable(Object source, String operation) {
        return new TableIncrement<K, V, T>(
                        zero, update -> advance(update.state(), update.before(), update.after()), total -> total)
                .over(List.of(source), operation);
    }

    <G, K> Definition overEachGroup(Object source, String operation) {
        RowFunction<Table<K, V>, T> ofGroup = new RowFunction<>() {
            @Override
            public T apply(Table<K, V> group) {
                return advance(zero, Table.empty(), group);
            }

            @Override
            public T reapply(Table<K, V> before, Table<K, V> after, Supplier<@Nullable T> earlier) {
                return advance(Objects.requireNonNull(earlier.get()), before, after);
            }
        };
        return Projection.<G, Table<K, V>, T>define(List.of(source), operation, none -> ofGroup);
    }

    private <K> T advance(T start, Table<K, V> before, Table<K, V> after) {
        if (before.isEmpty()) {
            return addAll.apply(start, after.values());
        }
        List<Delta<K, V>> deltas =
                pathless ? TableIncrement.fewDeltas(before, after) : after.deltasSince(before, Integer.MAX_VALUE);
        if (deltas != null) {
            return follow(start, before, after, deltas);
        }
        T total = addAll.apply(zero, after.values());
        return total.equals(start) ? start : total;
    }

    private <K> T follow(T start, Table<K, V> before, Table<K, V> after, List<Delta<K, V>> deltas) {
        Moves<K, V> moves = new Moves<>(before, after, deltas);
        T total = start;
        // Removals go first, so that the total never holds two rows that no table had together.
        for (int i = 0; i < deltas.size(); i++) {
            V row = deltas.get(i).before();
            if (row != null && !moves.keepsValue(i)) {
                total = Require.notNull(remove.apply(total, row), "fold", "what remove returned");
            }
        }
        for (int i = 0; i < deltas.size(); i++) {
            V row = deltas.get(i).after();
            if (row != null && !moves.keepsValue(i)) {
                total = Require.notNull(add.apply(total, row), "fold", "what add returned");
            }
        }
        return total;
    }
}
