package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.testing.Garbage;
import dev.weir.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** How much a sorted selector sorts, and when. */
class SortingTest {
    private static final int ROWS = 40_000;

    /** It shows the multiples of the step. */
    record Sheet(Entities<Integer, Integer> cells, int step) {}

    private static final Sheet ALL = new Sheet(Entities.of(shuffled(), n -> n), 1);

    private final AtomicInteger comparisons = new AtomicInteger();
    private final Comparator<Integer> counting = (a, b) -> {
        comparisons.incrementAndGet();
        return Integer.compare(a, b);
    };
    private final SortedSelector<Sheet, Integer> sorted = selectEntities(Sheet::cells)
            .filter(Sheet::step, (n, step) -> n % step == 0)
            .sortedBy(counting);

    private static List<Integer> shuffled() {
        List<Integer> numbers = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
        Collections.shuffle(numbers, new Random(1));
        return numbers;
    }

    private static List<Integer> multiples(int step, int from, int count) {
        return IntStream.range(from, from + count).mapToObj(n -> n * step).toList();
    }

    @Test
    void aTopFiftyDoesNotSortTheRest() {
        assertThat(sorted.top(50).apply(ALL)).isEqualTo(multiples(1, 0, 50));
        assertThat(comparisons).hasValueLessThan(4 * ROWS);

        comparisons.set(0);
        StepVerifier.create(sorted.top(50).observe(Flux.just(new Sheet(Entities.of(shuffled(), n -> -n), 1))))
                .expectNext(multiples(1, 0, 50))
                .verifyComplete();
        assertThat(comparisons).hasValueLessThan(4 * ROWS);
    }

    @Test
    void aNarrowerSearchComparesNothing() {
        var top = sorted.top(50);
        top.apply(ALL);
        comparisons.set(0);
        assertThat(top.apply(new Sheet(ALL.cells, 3))).isEqualTo(multiples(3, 0, 50));
        assertThat(comparisons).hasValue(0);

        sorted.apply(ALL);
        comparisons.set(0);
        assertThat(sorted.apply(new Sheet(ALL.cells, 2))).isEqualTo(multiples(2, 0, ROWS / 2));
        assertThat(sorted.apply(new Sheet(ALL.cells, 1_000))).isEqualTo(multiples(1_000, 0, ROWS / 1_000));
        assertThat(comparisons).hasValue(0);
    }

    @Test
    void aSearchThatIsWidenedAgainSortsInLinearTime() {
        List.of(1, 10, 1_000).forEach(step -> sorted.apply(new Sheet(ALL.cells, step)));
        comparisons.set(0);
        assertThat(sorted.apply(new Sheet(ALL.cells, 10))).isEqualTo(multiples(10, 0, ROWS / 10));
        assertThat(sorted.apply(ALL)).isEqualTo(multiples(1, 0, ROWS));
        assertThat(comparisons).hasValueLessThan(3 * ROWS);
    }

    @Test
    void takingTheTopRowAwayOverAndOverCostsLittleOnAverage() {
        var top = sorted.top(3);
        Entities<Integer, Integer> cells = ALL.cells;
        top.apply(ALL);
        comparisons.set(0);
        for (int n = 0; n < ROWS / 2; n++) {
            cells = cells.remove(n);
            assertThat(top.apply(new Sheet(cells, 1))).isEqualTo(multiples(1, n + 1, 3));
        }
        assertThat(comparisons.get() / (ROWS / 2)).isLessThan(100);
    }

    @Test
    void whoeverGetsTheWholeListFindsItSorted() {
        sorted.top(1).apply(ALL);
        List<List<Integer>> lists = List.of(
                sorted.named("called").apply(ALL),
                sorted.named("watched").observe(Flux.just(ALL)).blockFirst(),
                sorted.named("input")
                        .andThen(list -> list)
                        .observe(Flux.just(ALL))
                        .blockFirst(),
                sorted.applyResultFunction(ALL.cells),
                sorted.observe(Flux.just(ALL)).blockFirst());
        comparisons.set(0);
        assertThat(lists).allMatch(multiples(1, 0, ROWS)::equals);
        assertThat(comparisons).hasValue(0);
    }

    @Test
    void aComparatorThatThrowsFailsTheCallAndTheStream() {
        var failing = selectEntities(Sheet::cells).sortedBy((unused, unusedToo) -> {
            throw new IllegalStateException("no order");
        });
        assertThatIllegalStateException().isThrownBy(() -> failing.apply(ALL));
        for (var selector : List.of(failing, failing.top(5), failing.andThen(List::size))) {
            StepVerifier.create(selector.observe(Flux.just(ALL))).verifyErrorMessage("no order");
        }
    }

    @Test
    void aComparatorThatChangesItsMindLeavesNoRemovedRowInAWindow() {
        AtomicInteger direction = new AtomicInteger(1);
        var top = selectEntities(Sheet::cells)
                .sortedBy((a, b) -> direction.get() * (a - b))
                .top(5);
        top.apply(ALL);
        direction.set(-1);
        assertThat(top.apply(new Sheet(ALL.cells.remove(2), 1))).hasSize(5).doesNotContain(2);
    }

    @Test
    void threadsThatReadOneListToDifferentDepthsAgree() {
        Threads.race(
                6,
                thread -> assertThat(sorted.window(thread * thread * 1_000, 5).apply(ALL))
                        .isEqualTo(multiples(1, thread * thread * 1_000, 5)));
    }

    @Test
    void aReplacedRowIsKeptAliveByNoListOfKeysAndNoWindow() {
        EntitySelector<Entities<Integer, List<Integer>>, Integer, List<Integer>> table = selectEntities(rows -> rows);
        var ids = table.ids();
        var top = table.sortedBy(Comparator.comparing(row -> row.get(0))).top(1);
        var rows = Entities.<Integer, List<Integer>>empty().put(1, List.of(1)).put(2, List.of(2));
        var replaced = new WeakReference<>(rows.get(2).get());
        List<Object> results = List.of(ids.apply(rows), top.apply(rows));
        rows = rows.put(2, List.of(3));
        assertThat(ids.apply(rows)).isSameAs(results.get(0));
        assertThat(top.apply(rows)).isSameAs(results.get(1));
        Garbage.assertCollected(replaced);
    }
}
