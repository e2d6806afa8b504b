package dev.weir.selectors.derive;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions of the state and a parameter. */
final class KeyedInputs implements Inputs {
    private final List<BiFunction<Object, @Nullable Object, ?>> functions;
    private final MemoSettings equalities;

    KeyedInputs(List<?> inputs) {
        functions = Erased.cast(List.copyOf(InputWrappers.bare(inputs, "createCachedSelector")));
        equalities = InputWrappers.equalities(inputs);
    }

    @Override
    public @Nullable Object[] read(Object state, @Nullable Object parameter) {
        @Nullable Object[] values = new Object[functions.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = functions.get(i).apply(state, parameter);
        }
        return values;
    }

    @Override
    public List<Function<Object, ?>> declared(@Nullable Object parameter) {
        List<Function<Object, ?>> bound = new ArrayList<>(functions.size());
        for (BiFunction<Object, @Nullable Object, ?> function : functions) {
            bound.add(Erased.cast(bind(function, parameter)));
        }
        return bound;
    }

    private static Function<?, ?> bind(BiFunction<Object, @Nullable Object, ?> function, @Nullable Object parameter) {
        Object input = function;
        if (input instanceof InputWrappers.IgnoringParameter<?, ?, ?> adapter) {
            return adapter.input();
        }
        if (input instanceof CachedSelector<?, ?, ?> cached) {
            return cached.bind(Erased.cast(parameter));
        }
        return state -> function.apply(state, parameter);
    }

    @Override
    public List<?> functions() {
        return functions;
    }

    @Override
    public MemoSettings equalities() {
        return equalities;
    }
}
