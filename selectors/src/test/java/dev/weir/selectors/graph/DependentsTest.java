package dev.weir.selectors.graph;

import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DependentsTest {
    private record Follower(int number, List<Integer> woken) implements Watch.Listener {
        @Override
        public void onFirst(Object value) {}

        @Override
        public void onChange(Object value) {
            woken.add(number);
        }

        @Override
        public void onFailure(Throwable failure) {
            throw new AssertionError(failure);
        }
    }

    @Test
    void anEditWakesAllFollowersOfItsKeyAsTheyComeAndGo() {
        EntitySelector<Entities<Integer, Integer>, Integer, Integer> rows = selectEntities(table -> table);
        Entities<Integer, Integer> table = Entities.empty();
        SelectorGraph graph = new SelectorGraph();
        Map<Integer, Watch> watches = new HashMap<>();
        List<Integer> woken = new ArrayList<>();
        Random random = new Random(1);
        for (int step = 0; step < 1_000; step++) {
            int number = random.nextInt(8);
            if (watches.containsKey(number)) {
                graph.unwatch(watches.remove(number));
            } else {
                // An option of its own gives each follower a node of its own.
                var row = rows.byId(number % 2).resultEqualityCheck(Equality.byEquals());
                watches.put(number, graph.watch(Erased.cast(row), table, new Follower(number, woken)));
            }
            int key = random.nextInt(2);
            table = table.put(key, step);
            woken.clear();

            graph.advance(table);

            assertThat(woken)
                    .containsExactlyInAnyOrderElementsOf(watches.keySet().stream()
                            .filter(follower -> follower % 2 == key)
                            .toList());
        }
    }
}
