package dev.weir.selectors.derive;

import dev.weir.selectors.Equality;
import dev.weir.selectors.graph.Recipe;
import dev.weir.selectors.graph.Route;
import dev.weir.selectors.memoize.Memo;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A selector as one graph's node runs it. */
final class NodeRecipe implements Recipe {
    private final SelectorCaches caches;
    private final @Nullable Object parameter;
    private final @Nullable Memo ownMemo;
    private boolean started;
    private Increment.@Nullable Step step;

    NodeRecipe(SelectorCaches caches, @Nullable Object parameter) {
        this.caches = caches;
        this.parameter = parameter;
        this.ownMemo = caches.newNodeMemo();
    }

    @Override
    public Option<String> givenName() {
        return Option.of(caches.settings.name());
    }

    @Override
    public String operation() {
        return caches.definition.operation();
    }

    @Override
    public @Nullable String place() {
        return caches.definition.place();
    }

    @Override
    public List<Function<Object, ?>> inputs() {
        return caches.definition.inputs().declared(parameter);
    }

    @Override
    public @Nullable Route route() {
        return caches.definition.inputs().route();
    }

    @Override
    public boolean readsInPart() {
        return caches.definition.inputs().readsInPart();
    }

    @Override
    public boolean sameInputs(@Nullable Object[] previous, @Nullable Object[] next) {
        return caches.comparison.sameArguments(previous, next);
    }

    @Override
    public @Nullable Object compute(Object state, @Nullable Object[] inputs) {
        Increment increment = caches.definition.increment();
        if (increment == null) {
            boolean first = !started;
            started = true;
            return caches.evaluate(ownMemo, first, state, parameter, inputs);
        }
        step = caches.evaluate(increment, step, state, inputs);
        return step.result;
    }

    @Override
    public @Nullable Equality<@Nullable Object> resultEquality() {
        return caches.comparison.resultEquality();
    }
}
