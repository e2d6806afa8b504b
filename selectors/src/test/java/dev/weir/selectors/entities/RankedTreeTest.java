package dev.weir.selectors.entities;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RankedTreeTest {

    @Test
    void itStaysSortedAndShallowUnderSkewedEdits() {
        AtomicInteger comparisons = new AtomicInteger();
        Comparator<Integer> order = (a, b) -> a - b + 0 * comparisons.incrementAndGet();
        RankedTree<Integer> tree = RankedTree.empty();
        TreeSet<Integer> model = new TreeSet<>();
        Random random = new Random(1);
        for (int step = 0; step < 60_000; step++) {
            int value = step < 20_000 ? step : step < 30_000 ? step - 20_000 : random.nextInt(30_000);
            comparisons.set(0);
            tree = model.remove(value) ? tree.remove(value, order) : model.add(value) ? tree.add(value, order) : tree;
            // No subtree holds more than three quarters of its parent.
            assertThat(comparisons.get()).isLessThanOrEqualTo((int) (Math.log(model.size() + 2) / Math.log(4.0 / 3)));
        }
        List<Integer> expected = List.copyOf(model);
        assertThat(tree).containsExactlyElementsOf(expected);
        for (int index = 0; index < expected.size(); index += 97) {
            assertThat(tree.get(index))
                    .isEqualTo(expected.get(index))
                    .isEqualTo(tree.iteratorFrom(index).next());
            assertThat(tree.rank(expected.get(index), order)).isEqualTo(index);
        }
    }
}
