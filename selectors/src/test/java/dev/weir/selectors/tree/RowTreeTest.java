package dev.weir.selectors.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RowTreeTest {
    private static final int POSITIONS = 6_000;

    private record Row(int key, int value) {}

    private record Version(RowTree<Integer, Integer> tree, NavigableMap<Long, Row> model) {}

    static IntStream seeds() {
        return IntStream.range(0, 6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyEditKeepsTheInvariantsAndAgreesWithATreeMap(int seed) {
        Random random = new Random(seed);
        List<Version> versions = new ArrayList<>(List.of(new Version(RowTree.empty(), new TreeMap<>())));
        for (int step = 0; step < 90; step++) {
            Version from = versions.get(random.nextInt(8) == 0 ? random.nextInt(versions.size()) : step);
            Version next = edited(from, random);
            versions.add(next);
            Invariants.check(next.tree);
            assertReads(next, random);
            assertDiff(from, next);
            assertRemap(from, next);
            assertDiff(next, versions.get(random.nextInt(versions.size())));
        }
        assertThat(versions).anyMatch(version -> version.tree.height >= 2);
    }

    /** Some stretches are spaced as appended rows are, and some are not. */
    private static long positionOf(long number) {
        return number * RowTree.GAP + (number % 150 == 0 ? 5 : 0);
    }

    private static Version edited(Version from, Random random) {
        NavigableMap<Long, Row> model = new TreeMap<>(from.model);
        RowTree<Integer, Integer> tree = from.tree;
        long low = random.nextLong(POSITIONS) - POSITIONS / 2;
        long high = low + (1L << random.nextInt(14));
        double density = random.nextBoolean() ? 1 : random.nextDouble();
        double removals = random.nextInt(3) == 0 ? 0.99 : random.nextDouble() / 3;
        int way = random.nextInt(5);
        RowBuffer<Integer, Integer> batch = new RowBuffer<>(0);
        TreeDraft<Integer, Integer> draft = new TreeDraft<>(tree);
        for (long number = low; number < Math.min(high, POSITIONS / 2); number++) {
            long position = positionOf(number);
            Row old = model.get(position);
            if (random.nextDouble() > density || (way >= 3 && old == null)) {
                continue;
            }
            Row row = new Row(way >= 3 ? old.key : random.nextInt(2), random.nextInt(3));
            Integer value = random.nextDouble() < removals ? null : row.value;
            model.compute(position, (same, any) -> value == null ? null : row);
            if (old != null && old.key != row.key) {
                tree = way == 0 ? tree.edit(position, old.key, null) : tree;
                batch.add(position, old.key, null);
            }
            if (way == 0) {
                tree = tree.edit(position, row.key, value);
            } else if (way == 3) {
                draft.moveTo(position);
                if (value == null) {
                    draft.remove();
                } else {
                    draft.set(value);
                }
            } else {
                batch.add(position, row.key, value);
            }
        }
        return new Version(
                switch (way) {
                    case 0 -> tree;
                    case 3 -> draft.finish();
                    case 4 ->
                        TreeMapping.map(
                                tree,
                                (value, at) ->
                                        model.containsKey(at.position()) ? model.get(at.position()).value : null);
                    default -> tree.edit(batch);
                },
                model);
    }

    private static void assertReads(Version version, Random random) {
        List<Integer> values = version.model.values().stream().map(Row::value).toList();
        assertThat(List.copyOf(RowList.valuesOf(version.tree))).isEqualTo(values);
        assertThat(RowList.valuesOf(version.tree).stream().toList()).isEqualTo(values);
        assertThat(version.tree.toBuffer().toTree().sameRows(version.tree, Objects::equals))
                .isTrue();
        Finger<Integer, Integer> finger = new Finger<>(version.tree);
        long number = 0;
        long position = 0;
        for (int i = 0; i < 60; i++) {
            number = i % 10 == 0 ? random.nextInt(POSITIONS) - POSITIONS / 2 : number + random.nextInt(30) - 3;
            position = positionOf(number) + (i % 7 == 0 ? 1 : 0);
            Row row = version.model.get(position);
            assertThat(version.tree.find(position)).isEqualTo(row == null ? null : row.value);
            assertThat(finger.find(position, 0)).isEqualTo(row == null || row.key != 0 ? null : row.value);
        }
        int rank = version.model.headMap(position).size();
        assertThat(version.tree.rankOf(position)).isEqualTo(rank);
        Cursor<Integer, Integer> cursor = version.tree.at(rank);
        assertThat(cursor.isOnRow() ? cursor.position() : null).isEqualTo(version.model.ceilingKey(position));
    }

    /** The mapping drops 0, keeps 1 and replaces 2. */
    private static void assertRemap(Version from, Version to) {
        TreeMapping.Mapper<Integer, Integer, Integer> mapper = (value, at) -> value == 0 ? null : value * value;
        List<Long> asked = new ArrayList<>();

        RowTree<Integer, Integer> result =
                TreeMapping.remap(from.tree, TreeMapping.map(from.tree, mapper), to.tree, (value, at) -> {
                    asked.add(at.position());
                    return mapper.map(value, at);
                });

        Invariants.check(result);
        assertThat(Diff.between(TreeMapping.map(to.tree, mapper), result)).isEmpty();
        assertThat(asked)
                .isEqualTo(Diff.between(from.tree, to.tree).stream()
                        .filter(delta -> delta.after() != null)
                        .map(Delta::position)
                        .toList());
    }

    private static void assertDiff(Version from, Version to) {
        List<Delta<Integer, Integer>> expected = new ArrayList<>();
        TreeSet<Long> positions = new TreeSet<>(from.model.navigableKeySet());
        positions.addAll(to.model.keySet());
        for (long position : positions) {
            Row old = from.model.get(position);
            Row row = to.model.get(position);
            if (old != null && row != null && old.key == row.key) {
                if (old.value != row.value) {
                    expected.add(new Delta<>(position, row.key, old.value, row.value));
                }
                continue;
            }
            if (old != null) {
                expected.add(new Delta<>(position, old.key, old.value, null));
            }
            if (row != null) {
                expected.add(new Delta<>(position, row.key, null, row.value));
            }
        }
        assertThat(Diff.within(expected.size(), from.tree, to.tree)).isEqualTo(expected);
        assertThat(Diff.within(expected.size() - 1, from.tree, to.tree)).isNull();
        assertThat(from.tree.sameRows(to.tree, Objects::equals))
                .isEqualTo(List.copyOf(from.model.values()).equals(List.copyOf(to.model.values())));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void sortedRowsKeepTheInvariantsAsTheyGrowAndShrink(int seed) {
        Random random = new Random(seed);
        SortedRows<Integer, Integer> rows = new SortedRows<>(RowTree.empty(), Comparator.<Integer>naturalOrder());
        List<Row> model = new ArrayList<>();
        for (int key = 0; key < 1_500; key++) {
            Row row = new Row(key, random.nextInt(200));
            model.add(row);
            rows = rows.with(key, key, row.value);
            Invariants.checkShape(rows.tree());
        }
        model.sort(Comparator.comparingInt(Row::value));
        assertThat(rows.without(model.get(0).key, 999)).isNull();
        while (!model.isEmpty()) {
            if (model.size() % 100 == 0) {
                assertThat(RowList.keysOf(rows.tree()))
                        .isEqualTo(model.stream().map(Row::key).toList());
            }
            Row row = model.remove(seed % 2 == 0 ? random.nextInt(model.size()) : 0);
            rows = rows.without(row.key, row.value);
            Invariants.checkShape(rows.tree());
        }
        assertThat(rows.tree()).isSameAs(RowTree.empty());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSorterAgreesWithTheJdkOnRunsTiesAndNoise(int seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 40; round++) {
            RowBuffer<Integer, Integer> rows = new RowBuffer<>(0);
            int range = 1 << random.nextInt(16);
            for (int runs = random.nextInt(12); runs > 0; runs--) {
                int slope = random.nextInt(3) - 1;
                int start = random.nextInt(range);
                for (int i = random.nextInt(1 << random.nextInt(10)); i >= 0; i--) {
                    rows.add(0, 0, slope == 0 ? random.nextInt(range) : start + slope * i);
                }
            }
            int[] expected = IntStream.range(0, rows.size())
                    .boxed()
                    .sorted(Comparator.comparing(rows::value))
                    .mapToInt(index -> index)
                    .toArray();
            IndexSorter<Integer> sorter = IndexSorter.byValue(rows, Comparator.naturalOrder());
            assertThat(sorter.least(rows.size(), rows.size())).isEqualTo(expected);
            if (rows.size() > 0) {
                int count = 1 + random.nextInt(1 + rows.size() / 5);
                assertThat(sorter.least(count, rows.size())).startsWith(Arrays.copyOf(expected, count));
            }
            assertThat(IntStream.of(IndexSorter.<Integer>byValue(rows, (unused, unusedToo) -> random.nextInt(3) - 1)
                                    .least(rows.size(), rows.size()))
                            .sorted()
                            .toArray())
                    .as("under a comparator that contradicts itself")
                    .isEqualTo(IntStream.range(0, rows.size()).toArray());
        }
    }
}
