package dev.weir.selectors.sorting;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.tree.Diff;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowList;
import dev.weir.selectors.tree.RowTree;
import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TournamentTest {
    private static final Comparator<Row> BY_POINTS = comparingInt(Row::points);

    private record Row(int points) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 40, 400})
    void theWinnerIsTheFirstLeastRowWhereverTheRowsStand(int spread) {
        Random random = new Random(spread);
        RowTree<Integer, Row> table = RowTree.empty();
        Tournament<Row> tournament = Tournament.of(table, BY_POINTS);
        for (int step = 0; step < 2_000; step++) {
            RowTree<Integer, Row> next = table;
            int removalsInTen = step / 250 % 2 == 0 ? 2 : 9;
            for (int edits = random.nextInt(12); edits > 0; edits--) {
                Row row = random.nextInt(10) < removalsInTen ? null : new Row(random.nextInt(4 * spread));
                next = next.edit(position(random, spread), 0, row);
            }
            tournament = step % 100 == 99
                    ? Tournament.of(next, BY_POINTS)
                    : tournament.follow(next, Diff.between(table, next));
            table = next;

            assertThat(tournament.winner())
                    .isSameAs(RowList.valuesOf(table).stream().min(BY_POINTS).orElse(null));
        }
    }

    private static long position(Random random, int spread) {
        int offset = random.nextInt(spread);
        return switch (random.nextInt(4)) {
            case 0 -> RowTree.MAX_POSITION - offset;
            case 1 -> offset - RowTree.MAX_POSITION;
            case 2 -> offset - spread / 2;
            default -> (offset - spread / 2) * RowTree.GAP;
        };
    }

    @Test
    void startingComparesEachRowOnce() {
        RowBuffer<Integer, Row> rows = new RowBuffer<>(0);
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            rows.add(i * RowTree.GAP, i, new Row(random.nextInt()));
        }
        AtomicInteger comparisons = new AtomicInteger();

        Tournament.of(rows.toTree(), (Row one, Row other) -> {
            comparisons.incrementAndGet();
            return BY_POINTS.compare(one, other);
        });

        assertThat(comparisons).hasValue(9_999);
    }
}
