package dev.weir.selectors.incremental;

import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.SortedSelector;
import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Function;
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
    public Selector<S, List<V>> window(int offset, int count) {
        Require.atLeast(0, offset, "window");
        return window(List.of(this), values -> offset, count);
    }

    @Override
    public Selector<S, List<V>> window(Function<? super S, Integer> offset, int count) {
        return window(
                List.of(this, Require.notNull(offset, "window", "the offset")),
                values -> Require.atLeast(0, Require.notNull((Integer) values[1], "window", "the offset"), "window"),
                count);
    }

    private Selector<S, List<V>> window(List<?> inputs, Function<@Nullable Object[], Integer> offset, int count) {
        Require.atLeast(0, count, "window");
        return new DerivedSelector<>(Definition.incremental(inputs, (previous, values) -> {
                    Ranking<Object, V> ranking = Erased.cast(values[0]);
                    return ranking.window(
                            offset.apply(values), count, previous == null ? null : Erased.cast(previous.result()));
                })
                .as("window"));
    }
}
