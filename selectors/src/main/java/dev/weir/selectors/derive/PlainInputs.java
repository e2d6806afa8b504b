package dev.weir.selectors.derive;

import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Places;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions of the state. */
final class PlainInputs implements Inputs {
    private final Function<Object, ?>[] functions;
    private final MemoSettings equalities;

    PlainInputs(List<?> inputs) {
        functions = Erased.cast(InputWrappers.bare(inputs, "createSelector").toArray(new Function<?, ?>[0]));
        equalities = InputWrappers.equalities(inputs);
        for (Function<Object, ?> function : functions) {
            Places.noteUse(function);
        }
    }

    @Override
    public @Nullable Object[] read(Object state, @Nullable Object parameter) {
        return readFrom(0, state, new Object[functions.length]);
    }

    @Override
    public @Nullable Object[] reread(Object state, @Nullable Object parameter, @Nullable Object[] previous) {
        if (functions.length == 2) {
            // The commonest size. Without the loop, the compiler can inline each input by itself.
            Object first = functions[0].apply(state);
            Object second = functions[1].apply(state);
            return first == previous[0] && second == previous[1] ? previous : new Object[] {first, second};
        }
        for (int i = 0; i < functions.length; i++) {
            Object value = functions[i].apply(state);
            if (value != previous[i]) {
                @Nullable Object[] values = previous.clone();
                values[i] = value;
                return readFrom(i + 1, state, values);
            }
        }
        return previous;
    }

    private @Nullable Object[] readFrom(int first, Object state, @Nullable Object[] values) {
        for (int i = first; i < values.length; i++) {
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
