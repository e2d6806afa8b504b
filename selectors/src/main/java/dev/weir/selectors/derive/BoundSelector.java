package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.graph.Derivation;
import dev.weir.selectors.graph.Recipe;
import dev.weir.selectors.support.Erased;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cached selector with its parameter fixed. It holds no cache, and finds its key's selector on each use. */
public final class BoundSelector<S, P, R extends @Nullable Object> implements Selector<S, R>, Derivation {
    private final KeyedSelector<S, P, R> keyed;
    private final P parameter;

    /** Null until the first use if a key selector needs the state to find it. */
    private volatile @Nullable Object lastKey;

    private record Binding(Object keyed, @Nullable Object parameter) {}

    BoundSelector(KeyedSelector<S, P, R> keyed, P parameter, @Nullable Object key) {
        this.keyed = keyed;
        this.parameter = parameter;
        this.lastKey = key;
    }

    @Override
    public R apply(S state) {
        return member(state).apply(state);
    }

    private DerivedSelector<S, R> member(S state) {
        Object key = keyed.keyOf(state, parameter);
        if (lastKey != key) {
            lastKey = key;
        }
        return keyed.memberFor(key, parameter);
    }

    /** The key's selector, or a blank one while the cache has none. Looking renews nothing. */
    private DerivedSelector<S, R> current() {
        Object key = lastKey;
        DerivedSelector<S, R> member = key == null ? null : keyed.peek(key, parameter);
        return member != null ? member : keyed.newMember(parameter);
    }

    @Override
    public Object identity() {
        return new Binding(keyed, parameter);
    }

    @Override
    public boolean isKeyed() {
        return true;
    }

    @Override
    public @Nullable Object parameter() {
        return parameter;
    }

    /** The node keeps the member that it gets here, so evicting the key cannot disturb it. */
    @Override
    public Recipe newRecipe(Object state) {
        return member(Erased.cast(state)).newRecipe(state);
    }

    @Override
    public Selector<S, R> named(String name) {
        return current().named(name);
    }

    @Override
    public Selector<S, R> with(SelectorOptions options) {
        return current().with(options);
    }

    @Override
    public String name() {
        return keyed.name();
    }

    @Override
    public List<Function<? super S, ?>> dependencies() {
        return current().dependencies();
    }

    @Override
    public R applyResultFunction(@Nullable Object... inputs) {
        return current().applyResultFunction(inputs);
    }

    @Override
    public R applyMemoizedResultFunction(@Nullable Object... inputs) {
        return current().applyMemoizedResultFunction(inputs);
    }

    @Override
    public Option<R> lastResult() {
        return current().lastResult();
    }

    @Override
    public long recomputations() {
        return current().recomputations();
    }

    @Override
    public void resetRecomputations() {
        current().resetRecomputations();
    }

    @Override
    public long dependencyRecomputations() {
        return current().dependencyRecomputations();
    }

    @Override
    public void resetDependencyRecomputations() {
        current().resetDependencyRecomputations();
    }

    @Override
    public void clearCache() {
        current().clearCache();
    }

    @Override
    public Option<Diagnostics.Stats> stats() {
        return current().stats();
    }

    @Override
    public String toString() {
        return "Selector(" + name() + ")";
    }
}
