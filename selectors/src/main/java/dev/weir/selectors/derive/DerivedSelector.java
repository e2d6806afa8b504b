package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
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
    final Layers layers;
    private final @Nullable Object parameter;

    DerivedSelector(Layers layers, @Nullable Object parameter) {
        this.layers = layers;
        this.parameter = parameter;
    }

    public DerivedSelector(Definition definition) {
        this(new Layers(definition, Settings.DEFAULTS, null), null);
    }

    /** Takes over another selector's caches, to give it a richer type. */
    protected DerivedSelector(Selector<S, R> original) {
        this(((DerivedSelector<S, R>) original).layers, ((DerivedSelector<S, R>) original).parameter);
    }

    public static <S, R extends @Nullable Object> Selector<S, R> of(List<?> inputs, Computation function) {
        return new DerivedSelector<>(Definition.plain(inputs, function));
    }

    @Override
    public final R apply(S state) {
        return Erased.cast(layers.apply(state, parameter));
    }

    @Override
    public Selector<S, R> named(String name) {
        return with(Settings.named(name));
    }

    @Override
    public Selector<S, R> with(SelectorOptions options) {
        return rebuilt(options, null);
    }

    final DerivedSelector<S, R> rebuilt(SelectorOptions options, @Nullable Totals totals) {
        return new DerivedSelector<>(
                new Layers(layers.definition, layers.settings.overriddenBy(options), totals), parameter);
    }

    @Override
    public final Object identity() {
        Object shared = layers.definition.identity();
        return shared != null && layers.settings.equals(Settings.DEFAULTS) ? shared : this;
    }

    @Override
    public final Recipe newRecipe(Object state) {
        return new NodeRecipe(layers, parameter);
    }

    @Override
    public final String name() {
        return layers.name();
    }

    @Override
    public final List<Function<? super S, ?>> dependencies() {
        return Erased.cast(List.copyOf(layers.definition.inputs().declared(parameter)));
    }

    @Override
    public final R applyResultFunction(@Nullable Object... inputs) {
        return Erased.cast(layers.definition.applyBare(inputs));
    }

    @Override
    public final R applyMemoizedResultFunction(@Nullable Object... inputs) {
        return Erased.cast(layers.memoizedResult(layers.definition.checked(inputs, "applyMemoizedResultFunction")));
    }

    @Override
    public final Option<R> lastResult() {
        return Erased.cast(layers.lastResult());
    }

    @Override
    public final long recomputations() {
        return layers.recomputations;
    }

    @Override
    public final void resetRecomputations() {
        layers.recomputations = 0;
    }

    @Override
    public final long dependencyRecomputations() {
        return layers.inputRuns;
    }

    @Override
    public final void resetDependencyRecomputations() {
        layers.inputRuns = 0;
    }

    @Override
    public final void clearCache() {
        layers.clear();
    }

    @Override
    public final Option<Diagnostics.Stats> stats() {
        return layers.stats();
    }

    @Override
    public final String toString() {
        return "Selector(" + name() + ")";
    }
}
