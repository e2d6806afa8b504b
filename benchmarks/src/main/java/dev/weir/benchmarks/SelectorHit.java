package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.createSelector;

import dev.weir.selectors.Selector;
import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** A hit in a selector with two inputs. */
public class SelectorHit extends Defaults {
    private record App(Vector<Integer> items, String query, int noise) {}

    private final Selector<App, Vector<Integer>> selector = createSelector(App::items, App::query, SelectorHit::search);
    private final MinimalMemo<App, Vector<Integer>, String, Vector<Integer>> minimal =
            new MinimalMemo<>(App::items, App::query, SelectorHit::search);

    private final App[] roots = new App[2];
    private int turn;

    /** The least that a thread-safe selector can do: one immutable entry in one volatile field. */
    private static final class MinimalMemo<S, A, B, R> {
        private record Entry<S, A, B, R>(S state, A a, B b, R result) {}

        private final Function<S, A> first;
        private final Function<S, B> second;
        private final BiFunction<A, B, R> combine;
        private volatile @Nullable Entry<S, A, B, R> last;

        MinimalMemo(Function<S, A> first, Function<S, B> second, BiFunction<A, B, R> combine) {
            this.first = first;
            this.second = second;
            this.combine = combine;
        }

        R apply(S state) {
            Entry<S, A, B, R> entry = last;
            if (entry != null && entry.state == state) {
                return entry.result;
            }
            A a = first.apply(state);
            B b = second.apply(state);
            R result = entry != null && entry.a == a && entry.b == b ? entry.result : combine.apply(a, b);
            last = new Entry<>(state, a, b, result);
            return result;
        }
    }

    private static Vector<Integer> search(Vector<Integer> items, String query) {
        return items.filter(item -> item.toString().contains(query));
    }

    @Setup
    public void makeRoots() {
        Vector<Integer> items = Vector.range(0, 100);
        Arrays.setAll(roots, noise -> new App(items, "1", noise));
        settle();
    }

    @Benchmark
    public Object weirSameRoot() {
        return selector.apply(roots[0]);
    }

    @Benchmark
    public Object minimalSameRoot() {
        return minimal.apply(roots[0]);
    }

    @Benchmark
    public Object weirNewRoot() {
        return selector.apply(roots[turn++ & 1]);
    }

    @Benchmark
    public Object minimalNewRoot() {
        return minimal.apply(roots[turn++ & 1]);
    }

    /** The same after many other shapes have run, through Weir and through the minimal memo. */
    public static class ManyShapes extends SelectorHit {
        @Setup
        public void exercise() {
            Shapes.exercise();
            List<MinimalMemo<Integer, ?, ?, ?>> memos = List.of(
                    new MinimalMemo<Integer, Integer, Integer, Integer>(n -> n + 1, n -> n + 2, Integer::sum),
                    new MinimalMemo<Integer, Integer, String, String>(n -> n / 2, n -> "b", (a, b) -> b + a),
                    new MinimalMemo<Integer, Long, Boolean, Object>(n -> 1L, n -> n > 5, Tuple::of));
            for (int i = 0; i < 100_000; i++) {
                for (var memo : memos) {
                    memo.apply(i / 2 % 100);
                }
            }
        }
    }
}
