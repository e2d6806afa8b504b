package dev.weir.selectors;

import static dev.weir.selectors.Chain.BY_SIZE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Tracker.Row;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.tree.Invariants;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.test.publisher.TestPublisher;

/** Holds random chains of all operators against recomputation. Pass {@code -Dweir.chains=2000} for a long run. */
class RandomChainsTest {
    private final Chain.Fuse fuse = new Chain.Fuse();

    /** An end of a chain, and the same answer from the chain's plain table. */
    private record End(String name, Selector<Tracker, ?> selector, BiFunction<Map<Integer, Row>, Integer, ?> plain) {}

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("weir.chains", 3 * Chain.OPERATORS));
    }

    /** Now and then a table is so large that a sort leaves most of it unsorted. */
    private static List<Tracker> history(int seed) {
        return seed % 8 == 0 ? Tracker.history(seed, 7_000, 25) : Tracker.history(seed, seed % 2 == 0 ? 40 : 400, 80);
    }

    private Chain chain(int seed) {
        Random random = new Random(seed * 7_919L);
        List<Chain> chains =
                new ArrayList<>(List.of(Chain.of("small", Tracker::small), Chain.of("large", Tracker::large)));
        Chain chain = chains.get(1);
        if (seed % 8 == 0) {
            return chain.extended(seed / 8 % 8, chains.get(0), fuse);
        }
        for (int length = random.nextInt(3); length > 0; length--) {
            chains.add(chains.get(random.nextInt(2)).extended(random.nextInt(Chain.OPERATORS), chains.get(0), fuse));
            chain = chain.extended(random.nextInt(Chain.OPERATORS), chains.get(random.nextInt(chains.size())), fuse);
            chains.add(chain);
        }
        return chain.extended(seed % Chain.OPERATORS, chains.get(random.nextInt(chains.size())), fuse);
    }

    private static Stream<Row> sorted(Map<Integer, Row> rows) {
        return rows.values().stream().sorted(BY_SIZE);
    }

    private static Comparator<Row> direction(Comparator<Row> order, boolean rising) {
        return rising ? order : order.reversed();
    }

    private List<End> endsOf(EntitySelector<Tracker, Integer, Row> table) {
        var read = table.sortedBy(fuse.bySize());
        Function<Tracker, Integer> offset = state -> state.knob() * state.knob() * 20;
        return List.of(
                new End("ids", table.ids(), (rows, knob) -> List.copyOf(rows.keySet())),
                new End("byId", table.byId(3), (rows, knob) -> Option.of(rows.get(3))),
                new End("byIdFrom", table.byIdFrom(Tracker::knob), (rows, knob) -> Option.of(rows.get(knob))),
                new End("sum", table.sumLong(row -> fuse.pass(row.serial())), (rows, knob) -> Chain.sum(rows)),
                new End(
                        "min",
                        table.min(fuse.bySize()),
                        (rows, knob) -> Option.ofOptional(sorted(rows).findFirst())),
                new End(
                        "max",
                        table.max(fuse.bySize()),
                        (rows, knob) -> Option.ofOptional(rows.values().stream().max(BY_SIZE))),
                new End(
                        "top of a read list",
                        read.top(7),
                        (rows, knob) -> sorted(rows).limit(7).toList()),
                new End("sorted", read, (rows, knob) -> sorted(rows).toList()),
                new End(
                        "top",
                        table.sortedBy(fuse.bySize()).top(400),
                        (rows, knob) -> sorted(rows).limit(400).toList()),
                new End(
                        "window",
                        table.sortedBy(state -> state.knob() < 7, rising -> direction(fuse.bySize(), rising))
                                .window(offset, Tracker::knob),
                        (rows, knob) -> rows.values().stream()
                                .sorted(direction(BY_SIZE, knob < 7))
                                .skip(knob * knob * 20L)
                                .limit(knob)
                                .toList()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void directCallsEqualRecomputationAndKeepWhatDidNotChange(int seed) {
        Chain chain = chain(seed);
        List<End> ends = endsOf(chain.selector());
        Random random = new Random(seed);
        Entities<Integer, Row> previous = Entities.empty();
        Map<End, Object> results = new HashMap<>();
        for (Tracker state : history(seed)) {
            Map<Integer, Row> expected = chain.plain().apply(state);
            Entities<Integer, Row> table = afterAFailure(chain.selector(), state, random);
            assertTable(chain, table, expected);
            if (chain.equalRowsAreOneInstance()) {
                assertKeepsInstances(chain, previous, table);
            }
            previous = table;
            for (End end : ends) {
                Object result = afterAFailure(end.selector, state, random);
                assertThat(result)
                        .as("%s, %s", chain.name(), end.name)
                        .isEqualTo(end.plain.apply(expected, state.knob()));
                Object earlier = results.put(end, result);
                if (result instanceof List<?> list && list.equals(earlier) && table == results.get(null)) {
                    assertThat(result).as("%s, %s", chain.name(), end.name).isSameAs(earlier);
                }
            }
            results.put(null, table);
        }
    }

    private <T> T afterAFailure(Selector<Tracker, T> selector, Tracker state, Random random) {
        fuse.callsLeft = random.nextInt(5) == 0 ? random.nextInt(1 << random.nextInt(10)) : -1;
        try {
            return selector.apply(state);
        } catch (IllegalStateException failure) {
            assertThat(failure).hasMessage("once");
            return selector.apply(state);
        } finally {
            fuse.callsLeft = -1;
        }
    }

    private static void assertTable(Chain chain, Entities<Integer, Row> table, Map<Integer, Row> expected) {
        Invariants.check(Table.of(table).rows());
        assertThat(table.keys()).as(chain.name()).isEqualTo(List.copyOf(expected.keySet()));
        assertThat(table.values()).as(chain.name()).isEqualTo(List.copyOf(expected.values()));
        assertThat(IntStream.range(0, 100)
                        .mapToObj(key -> table.get(key).getOrNull())
                        .toArray())
                .as(chain.name())
                .isEqualTo(IntStream.range(0, 100).mapToObj(expected::get).toArray());
    }

    private static void assertKeepsInstances(Chain chain, Entities<Integer, Row> before, Entities<Integer, Row> after) {
        assertThat(after.changesSince(before).updated())
                .as("rows made again by %s", chain.name())
                .noneMatch(key -> before.get(key).equals(after.get(key)));
        if (before.equals(after) && !after.isEmpty() && chain.name().contains(",")) {
            assertThat(after).as(chain.name()).isSameAs(before);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void streamsAndTheirEditsEqualRecomputationWhenVersionsAreSkipped(int seed) {
        Chain chain = chain(seed);
        List<End> ends = endsOf(chain.selector());
        Random random = new Random(seed);
        TestPublisher<Tracker> states = TestPublisher.create();
        Map<End, Object> latest = new HashMap<>();
        Selectors.createSelector(ends.stream().map(End::selector).toList(), values -> List.<Object>copyOf(values))
                .observe(states)
                .subscribe(
                        values -> IntStream.range(0, ends.size()).forEach(i -> latest.put(ends.get(i), values.get(i))));
        Map<End, List<Object>> widgets = new HashMap<>();
        for (End end : ends.subList(6, ends.size())) {
            List<Object> widget = new ArrayList<>();
            widgets.put(end, widget);
            end.selector
                    .andThen(list -> Edits.listOf(list))
                    .observe(states)
                    .transform(SortedSelector::changes)
                    .subscribe(changes -> Edits.apply(changes, widget));
        }
        List<Tracker> history = history(seed);
        for (Tracker state : history) {
            if (random.nextInt(4) == 0) {
                ends.get(random.nextInt(ends.size())).selector.apply(history.get(random.nextInt(history.size())));
                continue;
            }
            states.next(state);
            Map<Integer, Row> rows = chain.plain().apply(state);
            for (End end : ends) {
                Object expected = end.plain.apply(rows, state.knob());
                assertThat(latest.get(end)).as("%s, %s", chain.name(), end.name).isEqualTo(expected);
                if (widgets.containsKey(end)) {
                    assertThat(widgets.get(end))
                            .as("%s, %s", chain.name(), end.name)
                            .isEqualTo(expected);
                }
            }
        }
    }
}
