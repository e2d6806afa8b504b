package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.ListChanges.Inserted;
import dev.weir.selectors.ListChanges.Moved;
import dev.weir.selectors.ListChanges.Removed;
import dev.weir.selectors.ListChanges.Updated;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class ListChangesTest {
    record Player(int id, int score) {}

    private final Entities<Integer, Player> start = Entities.of(
            IntStream.range(0, 5_000).mapToObj(id -> new Player(id, 10 * id)).toList(), Player::id);
    private final SortedSelector<Entities<Integer, Player>, Player> sorted =
            selectEntities((Entities<Integer, Player> all) -> all).sortedBy(Comparator.comparingInt(Player::score));

    private List<ListChanges.Edit<Player>> edits(
            Selector<Entities<Integer, Player>, List<Player>> list, Entities<Integer, Player> next) {
        return ListChanges.between(list.apply(start), list.apply(next)).edits();
    }

    @Test
    void oneEditOfTheTableIsOneEditOfTheList() {
        Player same = new Player(7, 71);
        Player added = new Player(-1, 15);
        assertThat(edits(sorted, start.put(7, same))).containsExactly(new Updated<>(7, same));
        assertThat(edits(sorted, start.put(-1, added))).containsExactly(new Inserted<>(2, added));
        assertThat(edits(sorted, start.remove(4_000))).containsExactly(new Removed<>(4_000, new Player(4_000, 40_000)));
    }

    @Test
    void theRowThatChangedIsTheOneThatMoves() {
        for (int to : new int[] {0, 6, 8, 40, 4_999}) {
            Player jumped = new Player(7, 10 * to + (to < 7 ? -1 : 1));
            assertThat(edits(sorted, start.put(7, jumped)))
                    .containsExactly(new Moved<>(7, to), new Updated<>(to, jumped));
        }
    }

    @Test
    void aWindowCountsFromItsOwnFirstRow() {
        Player jumped = new Player(11, 125);
        assertThat(edits(sorted.window(10, 4), start.put(11, jumped)))
                .containsExactly(new Moved<>(1, 2), new Updated<>(2, jumped));
        assertThat(edits(sorted.window(10, 4), start.remove(0)))
                .containsExactly(new Removed<>(0, new Player(10, 100)), new Inserted<>(3, new Player(14, 140)));
    }

    @Test
    void theStreamStartsWithEveryRowAndLeavesOutWhatChangesNothing() {
        Player lead = new Player(3, -1);
        StepVerifier.create(Flux.just(start, start.remove(99), start.put(3, lead))
                        .map(sorted.top(1))
                        .transform(SortedSelector::changes)
                        .map(ListChanges::edits))
                .expectNext(List.of(new Inserted<>(0, new Player(0, 0))))
                .expectNext(List.of(new Removed<>(0, new Player(0, 0)), new Inserted<>(0, lead)))
                .verifyComplete();
    }

    @Test
    void itLooksAtFewKeysAndCallsNoComparator() {
        AtomicInteger calls = new AtomicInteger();
        record Key(int id, AtomicInteger calls) {
            @Override
            public boolean equals(Object other) {
                return other instanceof Key key && key.id == id;
            }

            @Override
            public int hashCode() {
                calls.incrementAndGet();
                return id;
            }
        }
        Entities<Key, Player> table = Entities.of(start.values(), player -> new Key(player.id, calls));
        var list = selectEntities((Entities<Key, Player> all) -> all).sortedBy((a, b) -> {
            calls.addAndGet(1_000);
            return a.score - b.score;
        });
        Entities<Key, Player> edited = table.put(new Key(5, calls), new Player(5, 30_001));
        List<List<Player>> lists = List.of(list.apply(table), list.apply(edited));
        calls.set(0);
        assertThat(ListChanges.between(lists.get(0), lists.get(1)).edits()).hasSize(2);
        assertThat(ListChanges.between(table.values(), edited.values()).edits()).hasSize(1);
        assertThat(ListChanges.between(
                                table.keys(), edited.remove(new Key(9, calls)).keys())
                        .edits())
                .containsExactly(new Removed<>(9, new Key(9, calls)));
        assertThat(calls).hasValueLessThan(300);
    }

    @Test
    void theEditsTurnAnyListIntoAnyOther() {
        Random random = new Random(1);
        for (int round = 0; round < 1_000; round++) {
            int range = 1 + random.nextInt(60);
            List<Integer> before =
                    random.ints(random.nextInt(50), 0, range).boxed().toList();
            List<Integer> after =
                    random.ints(random.nextInt(50), 0, range).boxed().toList();
            Edits.apply(ListChanges.between(before, after), new ArrayList<>(before));
        }
    }
}
