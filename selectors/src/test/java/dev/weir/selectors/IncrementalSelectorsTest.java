package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;
import static dev.weir.selectors.Tables.history;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Fixtures.Box;
import dev.weir.selectors.Tables.Item;
import dev.weir.selectors.Tables.ItemId;
import dev.weir.selectors.Tables.Version;
import dev.weir.testing.Threads;
import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class IncrementalSelectorsTest {
    record State(Entities<ItemId, Item> items, int threshold) {
        State with(UnaryOperator<Entities<ItemId, Item>> edit) {
            return new State(edit.apply(items), threshold);
        }
    }

    private static final Comparator<Item> BY_SIZE = Comparator.comparingInt(Item::size);

    private final EntitySelector<State, ItemId, Item> items = selectEntities(State::items);

    /** A selector, and the same question answered from a plain list of the rows. */
    private record Law(Selector<State, ?> selector, BiFunction<List<Item>, Integer, Object> plain) {
        Object expected(State state) {
            return plain.apply(List.copyOf(state.items().values()), state.threshold());
        }
    }

    private static List<Item> where(List<Item> rows, Predicate<Item> keep) {
        return rows.stream().filter(keep).toList();
    }

    private static Entities<ItemId, Item> table(List<Item> rows) {
        return Entities.of(rows, Item::key);
    }

    private static <T> Entities<ItemId, T> mapped(List<Item> rows, Function<Item, T> transform) {
        return Entities.<ItemId, T>empty()
                .putAll(rows.stream()
                        .map(row -> Tuple.of(row.key(), transform.apply(row)))
                        .toList());
    }

    private static <T> Entities<Integer, T> groups(List<Item> rows, Function<List<Item>, T> summary) {
        Map<Integer, List<Item>> members = rows.stream()
                .collect(Collectors.groupingBy(row -> row.size() % 3, LinkedHashMap::new, Collectors.toList()));
        Map<Integer, T> summaries = new LinkedHashMap<>();
        members.forEach((key, group) -> summaries.put(key, summary.apply(group)));
        return Entities.<Integer, T>empty().putAll(summaries);
    }

    private static long sum(List<Item> rows) {
        return rows.stream().mapToLong(Item::size).sum();
    }

    private static List<Item> sorted(List<Item> rows, int offset, int count) {
        return rows.stream().sorted(BY_SIZE).skip(offset).limit(count).toList();
    }

    private List<Law> laws() {
        ItemId seven = new ItemId(7);
        var big = items.filter(State::threshold, (item, threshold) -> item.size() >= threshold);
        var grouped = items.groupBy(item -> item.size() % 3);
        var bySize = items.sortedBy(BY_SIZE);
        return List.of(
                new Law(items.byId(seven), (rows, t) -> table(rows).get(seven)),
                new Law(items.ids(), (rows, t) -> rows.stream().map(Item::key).toList()),
                new Law(items.count(), (rows, t) -> rows.size()),
                new Law(items.sumLong(Item::size), (rows, t) -> sum(rows)),
                new Law(
                        items.filter(item -> item.size() > 2),
                        (rows, t) -> table(where(rows, item -> item.size() > 2))),
                new Law(big, (rows, t) -> table(where(rows, item -> item.size() >= t))),
                new Law(
                        big.byId(seven),
                        (rows, t) ->
                                table(where(rows, item -> item.size() >= t)).get(seven)),
                new Law(big.sumLong(Item::size), (rows, t) -> sum(where(rows, item -> item.size() >= t))),
                new Law(big.sortedBy(BY_SIZE).top(4), (rows, t) -> sorted(where(rows, item -> item.size() >= t), 0, 4)),
                new Law(items.mapValues(Box::new), (rows, t) -> mapped(rows, Box::new)),
                new Law(
                        items.mapValues(State::threshold, (item, t) -> item.size() * t),
                        (rows, t) -> mapped(rows, item -> item.size() * t)),
                new Law(
                        items.mapValues(Item::size).filter(size -> size == 1).ids(),
                        (rows, t) ->
                                table(where(rows, item -> item.size() == 1)).keys()),
                new Law(grouped, (rows, t) -> groups(rows, IncrementalSelectorsTest::table)),
                new Law(grouped.group(1), (rows, t) -> table(where(rows, item -> item.size() % 3 == 1))),
                new Law(
                        grouped.group(2).sumLong(Item::size),
                        (rows, t) -> sum(where(rows, item -> item.size() % 3 == 2))),
                new Law(grouped.mapValues(Entities::size), (rows, t) -> groups(rows, List::size)),
                new Law(
                        big.groupBy(item -> item.size() % 3).sumEach(Item::size),
                        (rows, t) -> groups(where(rows, item -> item.size() >= t), IncrementalSelectorsTest::sum)),
                new Law(bySize, (rows, t) -> sorted(rows, 0, 99)),
                new Law(bySize.window(3, 5), (rows, t) -> sorted(rows, 3, 5)),
                new Law(bySize.window(state -> 7 * state.threshold(), 7), (rows, t) -> sorted(rows, 7 * t, 7)),
                new Law(
                        items.sortedBy(State::threshold, t -> t % 2 == 0 ? BY_SIZE : BY_SIZE.reversed()),
                        (rows, t) -> rows.stream()
                                .sorted(t % 2 == 0 ? BY_SIZE : BY_SIZE.reversed())
                                .toList()),
                new Law(
                        items.fold(
                                io.vavr.collection.HashMap.<ItemId, Integer>empty(),
                                (all, item) -> all.put(item.key(), item.size()),
                                (all, item) -> all.remove(item.key())),
                        (rows, t) -> io.vavr.collection.HashMap.ofEntries(mapped(rows, Item::size))));
    }

    private static List<State> states(int seed) {
        Random random = new Random(seed);
        List<State> states = new ArrayList<>();
        int threshold = 2;
        for (Version version : history(seed, 200)) {
            threshold = random.nextInt(12) == 0 ? random.nextInt(6) : threshold;
            if (random.nextInt(6) > 0) {
                states.add(new State(version.table(), threshold));
            }
        }
        return states;
    }

    /** Text, so that the check rests on neither side's {@code equals}. */
    private static String text(Object value) {
        return value instanceof io.vavr.collection.HashMap<?, ?> map
                ? map.toList().map(Object::toString).sorted().toString()
                : value.toString();
    }

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void directCallsOnSuccessiveStatesEqualRecomputation(int seed) {
        List<Law> laws = laws();
        for (State state : states(seed)) {
            for (Law law : laws) {
                assertThat(text(law.selector().apply(state)))
                        .as("law %s", laws.indexOf(law))
                        .isEqualTo(text(law.expected(state)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void streamsEqualRecomputationWhileOthersUseTheSelectors(int seed) {
        List<Law> laws = laws();
        List<State> unrelated = states(seed + 1_000);
        Random random = new Random(seed);
        Sinks.Many<State> source = Sinks.many().multicast().directBestEffort();
        Map<Law, Object> latest = new HashMap<>();
        laws.forEach(law -> law.selector().observe(source.asFlux()).subscribe(value -> latest.put(law, value)));
        for (State state : states(seed)) {
            laws.get(random.nextInt(laws.size())).selector().apply(unrelated.get(random.nextInt(unrelated.size())));
            source.emitNext(state, Sinks.EmitFailureHandler.FAIL_FAST);
            laws.forEach(law -> assertThat(text(latest.get(law)))
                    .as("law %s", laws.indexOf(law))
                    .isEqualTo(text(law.expected(state))));
        }
    }

    @Test
    void eightThreadsOnDifferentStatesEachGetTheirOwnAnswer() {
        List<Law> laws = laws();
        Threads.race(
                8,
                thread -> states(thread).stream()
                        .limit(40)
                        .forEach(state -> laws.forEach(law ->
                                assertThat(text(law.selector().apply(state))).isEqualTo(text(law.expected(state))))));
    }

    @Nested
    class OnTenThousandRows {
        record Sheet(Entities<Integer, Integer> cells, int minimum) {
            Sheet put(int key, int value) {
                return new Sheet(cells.put(key, value), minimum);
            }
        }

        private final Sheet start =
                new Sheet(Entities.of(IntStream.range(0, 10_000).boxed().toList(), n -> n), 0);
        private final EntitySelector<Sheet, Integer, Integer> cells = selectEntities(Sheet::cells);
        private final AtomicInteger calls = new AtomicInteger();
        private final AtomicBoolean failNext = new AtomicBoolean();

        private <T> T counted(T value) {
            calls.incrementAndGet();
            if (failNext.getAndSet(false)) {
                throw new IllegalStateException("once");
            }
            return value;
        }

        /** Each selector, with the most calls that one edit may cost it. */
        private Map<Selector<Sheet, ?>, Integer> budgets() {
            return Map.of(
                    cells.filter(n -> counted(n % 2 == 0)), 1,
                    cells.filter(Sheet::minimum, (n, minimum) -> counted(n >= minimum))
                                    .count(),
                            1,
                    cells.mapValues(n -> counted(n + 1))
                                    .filter(n -> counted(true))
                                    .sumLong(this::counted),
                            4,
                    cells.groupBy(n -> counted(n % 7)).sumEach(this::counted), 4,
                    cells.fold(0L, (sum, n) -> counted(sum + n), (sum, n) -> counted(sum - n)), 2,
                    cells.sortedBy((a, b) -> counted(a - b)).top(50), 60);
        }

        @Test
        void oneEditCostsABoundedNumberOfCallsForwardsAndBackwards() {
            budgets().forEach((selector, budget) -> {
                selector.apply(start);
                for (Sheet state : List.of(start.put(5_000, -2), start, start.put(10_000, 4), start)) {
                    calls.set(0);
                    selector.apply(state);
                    assertThat(calls.get()).isLessThanOrEqualTo(budget);
                }
            });
        }

        @Test
        void aStreamAndDirectCallsShareThatWork() {
            budgets().forEach((selector, budget) -> {
                TestPublisher<Sheet> states = TestPublisher.create();
                selector.observe(states).subscribe();
                states.next(start);
                calls.set(0);
                Sheet edited = start.put(5_000, -2);
                states.next(edited);
                selector.apply(edited);
                assertThat(calls.get()).isBetween(1, budget);
            });
        }

        @Test
        void aFunctionThatThrowsOnceCorruptsNothing() {
            budgets().keySet().forEach(selector -> {
                Sheet edited = start.put(1, -2).put(3, 20_000);
                selector.apply(start);
                failNext.set(true);
                assertThatIllegalStateException().isThrownBy(() -> selector.apply(edited));
                assertThat((Object) selector.apply(edited))
                        .isEqualTo(selector.applyResultFunction(selector.dependencies().stream()
                                .map(input -> input.apply(edited))
                                .toArray()));
            });
        }

        @Test
        void aChangedSecondInputLooksAtEachRowOnceAndPassesOnOnlyTheDifference() {
            AtomicInteger summed = new AtomicInteger();
            var total = cells.filter(Sheet::minimum, (n, minimum) -> counted(n >= minimum))
                    .sumLong(n -> n + 0L * summed.incrementAndGet());
            total.apply(start);
            calls.set(0);
            summed.set(0);
            assertThat(total.apply(new Sheet(start.cells(), 3))).isEqualTo(49_995_000L - 3);
            assertThat(calls).hasValue(10_000);
            assertThat(summed).hasValue(3);
        }

        @Test
        void anEditElsewhereLeavesTheSameInstance() {
            var sorted = cells.sortedBy(Comparator.naturalOrder());
            List<Selector<Sheet, ?>> quiet = List.of(
                    cells.byId(1),
                    cells.ids(),
                    cells.filter(n -> n < 100),
                    cells.groupBy(n -> n / 100).group(0),
                    sorted.top(50),
                    sorted.window(100, 50));
            Sheet edited = start.put(5_000, 6_000);
            for (var selector : quiet) {
                assertThat((Object) selector.apply(start)).isSameAs(selector.apply(edited));
                StepVerifier.create(selector.observe(Flux.just(start, edited, start)))
                        .expectNextCount(1)
                        .verifyComplete();
            }
        }

        @Test
        void aComparatorThatChangesItsMindStillListsEachRowOnce() {
            AtomicInteger direction = new AtomicInteger(1);
            var sorted = cells.sortedBy((a, b) -> direction.get() * (a - b));
            sorted.apply(start);
            direction.set(-1);
            assertThat(sorted.apply(start.put(7, 20_000))).hasSize(10_000).startsWith(20_000, 9_999);
        }

        @Test
        void namingKeepsTheChainGoing() {
            var grouped = cells.named("cells").groupBy(n -> n % 2).named("parity");
            assertThat(grouped.name()).isEqualTo("parity");
            assertThat(grouped.group(1)
                            .sortedBy(Comparator.reverseOrder())
                            .named("odd")
                            .top(2)
                            .apply(start))
                    .containsExactly(9_999, 9_997);
        }

        @Test
        void badUseIsExplained() {
            assertThatThrownBy(() -> cells.mapValues(n -> null).apply(start))
                    .hasMessageContainingAll("mapValues", "Option");
            assertThatThrownBy(() -> cells.groupBy(n -> null).apply(start))
                    .hasMessageContainingAll("groupBy", "Option");
            assertThatThrownBy(() -> cells.count().apply(new Sheet(null, 0))).hasMessageContaining("Entities.empty()");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> cells.sortedBy(Integer::compare).window(-1, 5));
            assertThatNullPointerException().isThrownBy(() -> cells.byId(null));
        }
    }

    @Test
    void clearingATableLooksAtNoRowAndKeepsTheOrderForLaterOnes() {
        AtomicInteger calls = new AtomicInteger();
        EntitySelector<Entities<Integer, Integer>, Integer, Integer> table = selectEntities(rows -> rows);
        var sum = table.sumLong(row -> {
            calls.incrementAndGet();
            return row;
        });
        var none = table.filter(row -> row < 0);
        var descending = table.sortedBy(Comparator.<Integer>reverseOrder());
        Entities<Integer, Integer> full = Entities.of(Vector.range(0, 100), row -> row);
        Entities<Integer, Integer> noneBefore = none.apply(full);
        Stream.of(sum, descending).forEach(selector -> selector.apply(full));
        calls.set(0);

        assertThat(sum.apply(Entities.empty())).isZero();
        assertThat(calls).hasValue(0);
        assertThat(none.apply(Entities.empty())).isSameAs(noneBefore);
        assertThat(descending.apply(Entities.empty())).isEmpty();
        assertThat(descending.apply(Entities.of(List.of(1, 2), row -> row))).containsExactly(2, 1);
    }

    @Test
    void aTotalThatRemembersItsPathIsTheSameHoweverManyRowsChange() {
        record Price(int id, BigDecimal amount) {}
        EntitySelector<Entities<Integer, Price>, Integer, Price> table = selectEntities(rows -> rows);
        var total =
                table.fold(BigDecimal.ZERO, (sum, row) -> sum.add(row.amount), (sum, row) -> sum.subtract(row.amount));
        var prices = Entities.of(Vector.range(0, 1_000).map(id -> new Price(id, BigDecimal.ONE)), Price::id);

        assertThat(total.apply(prices.put(-1, new Price(-1, new BigDecimal("0.25")))))
                .hasToString("1000.25");
        assertThat(total.apply(prices)).hasToString("1000.00");
        assertThat(total.apply(prices.removeIf(row -> row.id >= 100))).hasToString("100.00");
    }

    @Test
    void anEqualStringKeepsItsInstanceHoweverManyRowsChange() {
        EntitySelector<Entities<Integer, Integer>, Integer, Integer> table = selectEntities(rows -> rows);
        var labels = table.mapValues(row -> "row " + row / 2);
        Entities<Integer, Integer> even = Entities.of(Vector.range(0, 1_000).map(n -> 2 * n), row -> row);
        Entities<Integer, String> before = labels.apply(even);
        Entities<Integer, String> after = labels.apply(even.updateAll(even.keys(), row -> row == 0 ? 9 : row + 1));

        assertThat(after.keys().stream()
                        .filter(key ->
                                after.get(key).get() != (Object) before.get(key).get()))
                .containsExactly(0);
    }

    @Test
    void aFoldOverAClearedTableIsBackAtItsZeroWhateverThatIs() {
        Entities<String, String> seats = Entities.of(List.of("A"), seat -> seat);
        EntitySelector<Entities<String, String>, String, String> bookings = selectEntities(rows -> rows);
        var free = bookings.fold(seats, (left, seat) -> left.remove(seat), (left, seat) -> left.put(seat, seat));

        assertThat(free.apply(seats).isEmpty()).isTrue();
        assertThat(free.apply(Entities.empty()).keys()).containsExactly("A");
    }
}
