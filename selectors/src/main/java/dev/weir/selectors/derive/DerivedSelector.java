package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.graph.DeferredList;
import dev.weir.selectors.graph.Derivation;
import dev.weir.selectors.graph.Recipe;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Erased;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every selector but a binding: a plain one, an incremental one, or the one behind a key, which has a parameter. */
public class DerivedSelector<S, R extends @Nullable Object> implements Selector<S, R>, Derivation {
    final SelectorCaches caches;
    private final @Nullable Object parameter;

    DerivedSelector(SelectorCaches caches, @Nullable Object parameter) {
        this.caches = caches;
        this.parameter = parameter;
    }

    public DerivedSelector(Definition definition) {
        this(new SelectorCaches(definition, SelectorSettings.DEFAULTS, null), null);
    }

    /** Takes over another selector's caches, to give it a richer type. */
    protected DerivedSelector(Selector<S, R> original) {
        this(((DerivedSelector<S, R>) original).caches, ((DerivedSelector<S, R>) original).parameter);
    }

    public static <S, R extends @Nullable Object> Selector<S, R> of(List<?> inputs, Computation function) {
        return new DerivedSelector<>(Definition.plain(inputs, function));
    }

    @Override
    public R apply(S state) {
        return Erased.cast(caches.apply(state, parameter));
    }

    @Override
    public Selector<S, R> named(String name) {
        return with(SelectorSettings.named(name));
    }

    @Override
    public Selector<S, R> with(SelectorOptions options) {
        return rebuilt(options, null);
    }

    final DerivedSelector<S, R> rebuilt(SelectorOptions options, @Nullable PerKeyTotals totals) {
        return new DerivedSelector<>(
                new SelectorCaches(caches.definition, caches.settings.overriddenBy(options), totals), parameter);
    }

    @Override
    public final Object identity() {
        Object shared = caches.definition.identity();
        return shared != null && caches.settings.equals(SelectorSettings.DEFAULTS) ? shared : this;
    }

    @Override
    public final Recipe newRecipe(Object state) {
        return new NodeRecipe(caches, parameter);
    }

    @Override
    public final String name() {
        return caches.name();
    }

    @Override
    public final List<Function<? super S, ?>> dependencies() {
        return Erased.cast(List.copyOf(caches.definition.inputs().declared(parameter)));
    }

    @Override
    public final R applyResultFunction(@Nullable Object... inputs) {
        return Erased.cast(caches.definition.applyBare(inputs));
    }

    @Override
    public final R applyMemoizedResultFunction(@Nullable Object... inputs) {
        return Erased.cast(DeferredList.completed(
                caches.memoizedResult(caches.definition.checked(inputs, "applyMemoizedResultFunction"))));
    }

    @Override
    public final Option<R> lastResult() {
        return Erased.cast(caches.lastResult());
    }

    @Override
    public final long recomputations() {
        return caches.recomputations;
    }

    @Override
    public final void resetRecomputations() {
        caches.recomputations = 0;
    }

    @Override
    public final long dependencyRecomputations() {
        return caches.inputRuns;
    }

    @Override
    public final void resetDependencyRecomputations() {
        caches.inputRuns = 0;
    }

    @Override
    public final void clearCache() {
        caches.clear();
    }

    @Override
    public final Option<Diagnostics.Stats> stats() {
        return caches.stats();
    }

    @Override
    public final String toString() {
        return "Selector(" + name() + ")";
    }
}
