package dev.weir.selectors.derive;

import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions of the state. */
final class PlainInputs implements Inputs {
    private final Function<Object, ?>[] functions;
    private final MemoSettings equalities;

    PlainInputs(List<?> inputs) {
        functions = Erased.cast(Declared.bare(inputs, "createSelector").toArray(new Function<?, ?>[0]));
        equalities = Declared.equalities(inputs);
    }

    @Override
    public @Nullable Object[] read(Object state, @Nullable Object parameter) {
        @Nullable Object[] values = new Object[functions.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = functions[i].apply(state);
        }
        return values;
    }

    @Override
    public List<Function<Object, ?>> declared(@Nullable Object parameter) {
        return List.of(functions);
    }

    @Override
    public MemoSettings equalities() {
        return equalities;
    }
}
