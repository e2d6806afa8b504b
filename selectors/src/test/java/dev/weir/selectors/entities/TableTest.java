package dev.weir.selectors.entities;

import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.selectors.tree.Diff;
import dev.weir.selectors.tree.Invariants;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import io.vavr.Tuple;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of thousands of rows, which have deep trees and indexes, under every kind of edit and key. */
class TableTest {
    private static final int KEYS = 1_500;

    private record Row(Object key, int version) {}

    /** It collides, and cannot be compared. */
    private record Opaque(int id) {
        @Override
        public int hashCode() {
            return id % 7;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Opaque key && key.id == id;
        }
    }

    /** It always collides, and counts what is done to it. */
    private record Colliding(int id, AtomicInteger calls) implements Comparable<Colliding> {
        @Override
        public int hashCode() {
            return 0;
        }

        @Override
        public boolean equals(Object other) {
            calls.incrementAndGet();
            return other instanceof Colliding key && key.id == id;
        }

        @Override
        public int compareTo(Colliding other) {
            calls.incrementAndGet();
            return Integer.compare(id, other.id);
        }
    }

    private static IntFunction<Object> keysOf(int seed) {
        AtomicInteger calls = new AtomicInteger();
        List<IntFunction<Object>> kinds = List.of(
                id -> "key" + id,
                Opaque::new,
                id -> new Colliding(id, calls),
                id -> (long) id << 32 | id,
                // It claims to be comparable, and would throw.
                id -> Tuple.of(new Opaque(id), 0),
                // Unequal keys that compare as equal.
                id -> BigDecimal.valueOf(id / 2).setScale(id % 2));
        return seed % 2 == 0
                ? kinds.get(0)
                : id -> kinds.get(id / 2 % kinds.size()).apply(id);
    }

    static IntStream seeds() {
        return IntStream.range(0, 6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyEditKeepsTheInvariantsAndAgreesWithAList(int seed) {
        Walk walk = new Walk(seed);
        for (int step = 0; step < 160; step++) {
            Entities<Object, Row> before = walk.table;
            List<Object> keysBefore = List.copyOf(walk.order);
            Map<Object, Row> rowsBefore = new HashMap<>(walk.rows);
            walk.step();
            Invariants.check(Table.of(walk.table).rows());
            assertThat(walk.table.keys()).isEqualTo(walk.order);
            assertThat(walk.table.values())
                    .isEqualTo(walk.order.stream().map(walk.rows::get).toList());
            for (Object key : walk.someKeys(40)) {
                assertThat(walk.table.get(key).getOrNull()).isSameAs(walk.rows.get(key));
                assertThat(walk.table.indexOf(key)).isEqualTo(walk.order.indexOf(key));
            }
            if (keysBefore.equals(walk.order) && rowsBefore.equals(walk.rows) && !walk.rebuilt) {
                assertThat(walk.table).isSameAs(before);
            }
        }
    }

    private static final class Walk {
        final Random random;
        final List<Object> keys;
        final List<Object> order = new ArrayList<>();
        final Map<Object, Row> rows = new HashMap<>();
        Entities<Object, Row> table = Entities.empty();
        boolean rebuilt;
        int versions;

        Walk(int seed) {
            random = new Random(seed);
            keys = IntStream.range(0, KEYS).mapToObj(keysOf(seed)).toList();
        }

        List<Object> someKeys(int count) {
            return random.ints(count, 0, KEYS).mapToObj(keys::get).toList();
        }

        Row newRow(Object key) {
            return new Row(key, ++versions);
        }

        void put(Row row) {
            if (rows.put(row.key, row) == null) {
                order.add(row.key);
            }
        }

        void step() {
            rebuilt = false;
            List<Object> batch = random.nextInt(4) == 0
                    ? List.copyOf(order.subList(random.nextInt(order.size() + 1), order.size()))
                    : someKeys(1 << random.nextInt(12));
            if (random.nextBoolean()) {
                editMany(
                        random.nextBoolean() ? batch : batch.stream().distinct().toList());
            } else {
                Object anchor = order.isEmpty() ? null : order.get(random.nextInt(order.size()));
                rebuilt = true;
                someKeys(1 + random.nextInt(80)).forEach(key -> editOne(key, anchor));
            }
            order.removeIf(key -> !rows.containsKey(key));
        }

        private void editMany(List<Object> batch) {
            switch (random.nextInt(8)) {
                case 0, 1, 2 -> {
                    List<Row> added = batch.stream().map(this::newRow).toList();
                    table = table.upsertAll(added, Row::key, (old, row) -> row.version % 3 == 0 ? old : row);
                    added.stream()
                            .filter(row -> row.version % 3 != 0 || !rows.containsKey(row.key))
                            .forEachOrdered(this::put);
                }
                case 3 -> {
                    table = table.updateAll(batch, row -> {
                        assertThat(row).isSameAs(rows.get(row.key));
                        put(newRow(row.key));
                        return rows.get(row.key);
                    });
                }
                case 4 -> {
                    table = table.removeAll(batch);
                    batch.forEach(rows::remove);
                }
                case 5 -> dropSome();
                default -> reload(batch);
            }
        }

        /** A filtered table borrows its source's index, and is edited like any other from then on. */
        private void dropSome() {
            int modulus = 2 + random.nextInt(30);
            rebuilt = random.nextBoolean();
            table = rebuilt
                    ? selectEntities((Entities<Object, Row> all) -> all)
                            .filter(row -> row.version % modulus != 0)
                            .apply(table)
                    : table.removeIf(row -> row.version % modulus == 0);
            rows.values().removeIf(row -> row.version % modulus == 0);
        }

        private void reload(List<Object> batch) {
            List<Object> wanted = new ArrayList<>(order);
            switch (random.nextInt(4)) {
                case 0 -> Collections.shuffle(wanted, random);
                case 1 -> Collections.rotate(wanted, random.nextInt(5) - 2);
                case 2 -> wanted.addAll(random.nextInt(wanted.size() + 1), batch);
                default ->
                    wanted.subList(0, random.nextInt(1 + wanted.size() / 10)).clear();
            }
            Map<Object, Row> old = new HashMap<>(rows);
            List<Row> fetched = wanted.stream()
                    .map(key -> old.containsKey(key) ? new Row(key, old.get(key).version) : newRow(key))
                    .toList();
            table = table.replaceAll(fetched, Row::key);
            rows.clear();
            order.clear();
            fetched.forEach(row -> put(old.getOrDefault(row.key, row)));
        }

        private void editOne(Object key, Object anchor) {
            boolean present = rows.containsKey(key);
            Row row = newRow(key);
            switch (random.nextInt(rows.containsKey(anchor) ? 12 : 4)) {
                case 0 -> {
                    table = table.remove(key);
                    rows.remove(key);
                    order.remove(key);
                }
                case 1 -> {
                    table = table.putIfAbsent(key, row);
                    put(rows.getOrDefault(key, row));
                }
                case 2 -> {
                    table = table.moveToEnd(key);
                    if (order.remove(key)) {
                        order.add(key);
                    }
                }
                case 3 -> {
                    if (!present && !order.isEmpty()) {
                        int index = random.nextInt(order.size());
                        table = table.rekey(order.get(index), key).put(key, row);
                        rows.remove(order.set(index, key));
                        rows.put(key, row);
                    }
                }
                default -> {
                    table = present && random.nextBoolean()
                            ? table.moveBefore(key, anchor)
                            : table.putBefore(key, row, anchor);
                    rows.put(key, table.get(key).contains(row) ? row : rows.get(key));
                    if (!key.equals(anchor)) {
                        order.remove(key);
                        order.add(order.indexOf(anchor), key);
                    }
                }
            }
        }
    }

    @Test
    void comparableKeysOfOneHashStayLogarithmic() {
        AtomicInteger calls = new AtomicInteger();
        List<Colliding> keys = new ArrayList<>(IntStream.range(0, 8_000)
                .mapToObj(id -> new Colliding(id, calls))
                .toList());
        Collections.shuffle(keys, new Random(1));
        Entities<Colliding, Colliding> table = Entities.of(keys, key -> key);
        assertThat(calls).hasValueLessThan(keys.size() * 20);
        for (Colliding key : keys.subList(0, 500)) {
            calls.set(0);
            table = table.remove(key).put(key, key);
            assertThat(table.indexOf(new Colliding(key.id, calls))).isEqualTo(keys.size() - 1);
            assertThat(calls).hasValueLessThan(150);
        }
    }

    static Stream<IntUnaryOperator> spots() {
        return Stream.of(size -> 1, size -> size - 1, size -> size / 2, size -> size / 3, size -> 0);
    }

    @ParameterizedTest
    @MethodSource("spots")
    void insertingAtOneSpotRenumbersFewRowsOnAverage(IntUnaryOperator spot) {
        List<Integer> model = new ArrayList<>(List.of(-1, -2, -3));
        Table<Integer, Integer> table = Table.of(Entities.of(model, key -> key));
        int insertions = 10_000;
        long renumbered = 0;
        for (int key = 0; key < insertions; key++) {
            int index = spot.applyAsInt(model.size());
            Table<Integer, Integer> next = table.putBefore(key, key, model.get(index));
            model.add(index, key);
            renumbered += Diff.between(table.rows(), next.rows()).size() / 2;
            assertThat(next.changesSince(table).moved()).isEmpty();
            table = next;
        }
        Invariants.check(table.rows());
        assertThat(table.keys()).isEqualTo(model);
        assertThat(renumbered / insertions).isLessThan(20);
    }

    @ParameterizedTest
    @ValueSource(longs = {RowTree.MAX_POSITION - 1, -RowTree.MAX_POSITION})
    void aTableThatHasUsedUpItsPositionsIsRenumbered(long position) {
        RowBuffer<String, String> rows = new RowBuffer<>(2);
        rows.add(position, "b", "b");
        rows.add(position + 1, "d", "d");
        Table<String, String> old = new Table<>(rows.toTree(), null);
        Map<Entities<String, String>, String> edits = Map.of(
                old.put("e", "e"), "bde",
                old.putBefore("a", "a", "b"), "abd",
                old.putBefore("c", "c", "d"), "bcd",
                old.putAll(List.of("e", "f", "g"), key -> key), "bdefg",
                old.replaceAll(List.of("a", "b", "c", "d", "e"), key -> key), "abcde");
        edits.forEach((table, order) -> {
            Invariants.check(Table.of(table).rows());
            assertThat(String.join("", table.values())).isEqualTo(order);
            assertThat(table.keys()).allMatch(key -> table.indexOf(key) == order.indexOf(key));
            assertThat(table.changesSince(old).moved()).isEmpty();
        });
    }
}
