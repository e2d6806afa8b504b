package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.Disposable;

/** Random graphs of selectors, shared by two stores and abused by direct calls, against plain recomputation. */
class RandomGraphTest {
    private static final int FIELDS = 5;

    private record Pair(Function<Vector<Integer>, Integer> selector, Function<Vector<Integer>, Integer> plain) {}

    private record Watched(Pair pair, List<Integer> seen, List<Integer> expected, Disposable subscription) {
        void expect(Vector<Integer> state) {
            Integer value = pair.plain().apply(state);
            if (expected.isEmpty() || !expected.get(expected.size() - 1).equals(value)) {
                expected.add(value);
            }
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void streamsEqualPlainRecomputation(int seed) {
        Random random = new Random(seed);
        List<Pair> graph = randomGraph(random);
        Reducer<Vector<Integer>, int[]> set = (state, edit) -> state.update(edit[0], edit[1]);
        Store<Vector<Integer>, int[]> store = Store.create(Vector.fill(FIELDS, 0), set);
        Store<Vector<Integer>, int[]> rival = Store.create(Vector.fill(FIELDS, 1), set);
        Supplier<int[]> edit = () -> new int[] {random.nextInt(FIELDS), random.nextInt(4)};
        List<Watched> all = new ArrayList<>();

        for (int step = 0; step < 300; step++) {
            Pair pair = graph.get(random.nextInt(graph.size()));
            switch (random.nextInt(10)) {
                case 0, 1 -> {
                    List<Integer> seen = new ArrayList<>();
                    all.add(new Watched(
                            pair,
                            seen,
                            new ArrayList<>(),
                            store.select(pair.selector()).subscribe(seen::add)));
                }
                case 2 ->
                    all.stream()
                            .skip(random.nextInt(all.size() + 1))
                            .limit(1)
                            .forEach(w -> w.subscription().dispose());
                case 3 -> {
                    rival.select(pair.selector()).take(3).subscribe();
                    rival.dispatch(edit.get());
                }
                case 4 ->
                    assertThat(pair.selector().apply(rival.state()))
                            .isEqualTo(pair.plain().apply(rival.state()));
                case 5 -> {
                    if (pair.selector() instanceof Selector<?, ?> selector) {
                        selector.clearCache();
                    }
                }
                case 6 -> store.dispatchAll(List.of(edit.get(), edit.get(), edit.get()));
                default -> dispatchComputingEachAtMostOnce(store, edit.get(), graph);
            }
            all.stream().filter(w -> !w.subscription().isDisposed()).forEach(w -> w.expect(store.state()));
        }
        assertThat(all).isNotEmpty().allSatisfy(w -> assertThat(w.seen()).isEqualTo(w.expected()));
    }

    private static void dispatchComputingEachAtMostOnce(
            Store<Vector<Integer>, int[]> store, int[] edit, List<Pair> graph) {
        List<Selector<?, ?>> selectors = graph.stream()
                .map(Pair::selector)
                .filter(Selector.class::isInstance)
                .<Selector<?, ?>>map(selector -> (Selector<?, ?>) selector)
                .toList();
        selectors.forEach(Selector::resetRecomputations);
        store.dispatch(edit);
        assertThat(selectors).allMatch(selector -> selector.recomputations() <= 1);
    }

    private static List<Pair> randomGraph(Random random) {
        List<Pair> graph = new ArrayList<>();
        IntStream.range(0, FIELDS).forEach(i -> graph.add(new Pair(state -> state.get(i), state -> state.get(i))));
        while (graph.size() < 20) {
            List<Pair> inputs = random.ints(random.nextInt(4), 0, graph.size())
                    .mapToObj(graph::get)
                    .toList();
            int modulus = 2 + random.nextInt(5);
            // Past the boxing cache, so that equal numbers are different instances.
            Function<List<Integer>, Integer> mix = values -> 1_000 + Math.floorMod(values.hashCode(), modulus);
            Selector<Vector<Integer>, Integer> made =
                    createSelector(inputs.stream().map(Pair::selector).toList(), mix);
            Selector<Vector<Integer>, Integer> selector = switch (random.nextInt(6)) {
                case 0 -> made.maxSize(3);
                case 1 -> made.weak();
                case 2 -> made.equalityCheck(Equality.identity());
                case 3 -> createSelectorFamily((String key) -> made).bind("key");
                default -> made;
            };
            graph.add(new Pair(
                    selector,
                    state -> mix.apply(inputs.stream()
                            .map(input -> input.plain().apply(state))
                            .toList())));
        }
        return graph;
    }
}
