package dev.weir.selectors.incremental;

import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.SortedSelector;
import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.derive.Increment;
import dev.weir.selectors.derive.Inputs;
import dev.weir.selectors.graph.DeferredList;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.sorting.Window;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A selector of sorted rows, and the windows onto it. */
public final class RankingSelector<S, V> extends DerivedSelector<S, List<V>> implements SortedSelector<S, V> {

    RankingSelector(Definition definition) {
        super(definition);
    }

    private RankingSelector(Selector<S, List<V>> original) {
        super(original);
    }

    @Override
    public SortedSelector<S, V> named(String name) {
        return (RankingSelector<S, V>) super.named(name);
    }

    @Override
    public SortedSelector<S, V> with(SelectorOptions options) {
        return new RankingSelector<>(super.with(options));
    }

    @Override
    public List<V> apply(S state) {
        return DeferredList.completed(applyInPart(state));
    }

    /** The list may still have to sort. */
    List<V> applyInPart(S state) {
        return super.apply(state);
    }

    @Override
    public Selector<S, List<V>> window(int offset, int count) {
        Require.atLeast(0, offset, "window");
        Require.atLeast(0, count, "window");
        return window(List.of(this), values -> offset, values -> count);
    }

    @Override
    public Selector<S, List<V>> window(Function<? super S, Integer> offset, int count) {
        Require.atLeast(0, count, "window");
        return window(
                List.of(this, Require.notNull(offset, "window", "the offset")),
                values -> checked(values[1], "the offset"),
                values -> count);
    }

    @Override
    public Selector<S, List<V>> window(Function<? super S, Integer> offset, Function<? super S, Integer> count) {
        return window(
                List.of(
                        this,
                        Require.notNull(offset, "window", "the offset"),
                        Require.notNull(count, "window", "the count")),
                values -> checked(values[1], "the offset"),
                values -> checked(values[2], "the count"));
    }

    private static int checked(@Nullable Object given, String parameter) {
        int number = Require.notNull((Integer) given, "window", parameter);
        if (number < 0) {
            throw new IllegalArgumentException("window: " + parameter + " is " + number + ". Pass 0 or more.");
        }
        return number;
    }

    private Selector<S, List<V>> window(
            List<?> inputs, ToIntFunction<@Nullable Object[]> offset, ToIntFunction<@Nullable Object[]> count) {
        Increment increment = (previous, values) -> Window.<Object, V>of(
                Erased.cast(values[0]),
                offset.applyAsInt(values),
                count.applyAsInt(values),
                previous == null ? null : Erased.cast(previous.state()));
        return new DerivedSelector<>(Definition.incremental(new WindowInputs(Inputs.of(inputs)), increment)
                .as("window"));
    }

    /** The inputs of a window, which alone may read a ranking that is not sorted to its end. */
    private record WindowInputs(Inputs all) implements Inputs {
        @Override
        public @Nullable Object[] read(Object state, @Nullable Object parameter) {
            List<Function<Object, ?>> functions = all.declared(parameter);
            @Nullable Object[] values = new Object[functions.size()];
            values[0] =
                    Erased.<RankingSelector<Object, ?>>cast(functions.get(0)).applyInPart(state);
            for (int i = 1; i < values.length; i++) {
                values[i] = functions.get(i).apply(state);
            }
            return values;
        }

        @Override
        public List<Function<Object, ?>> declared(@Nullable Object parameter) {
            return all.declared(parameter);
        }

        @Override
        public MemoSettings equalities() {
            return all.equalities();
        }

        @Override
        public boolean readsInPart() {
            return true;
        }
    }
}
