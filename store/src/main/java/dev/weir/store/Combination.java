package dev.weir.store;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The reducer that {@link Reducers#combine} makes, for any number of slices. */
final class Combination {
    private Combination() {}

    /** The slices' new values, which each overload's signature types. */
    static final class Parts {
        private final Object[] values;

        private Parts(Object[] values) {
            this.values = values;
        }

        @SuppressWarnings("TypeParameterUnusedInFormals")
        <T> T get(int index) {
            return Erased.cast(values[index]);
        }
    }

    static <S, A> Reducer<S, A> of(Object constructor, Function<Parts, S> build, List<Slice<S, ?, A>> slices) {
        Require.notNull(constructor, "combine", "the constructor");
        List<Slice<S, Object, A>> erased = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Slice<S, ?, A> slice : slices) {
            erased.add(Erased.cast(Require.notNull(slice, "combine", "a slice")));
            names.add("the reducer of slice " + erased.size());
        }
        return (state, action) -> {
            Object[] parts = new Object[erased.size()];
            boolean changed = false;
            for (int i = 0; i < parts.length; i++) {
                Object before = erased.get(i).read(state);
                parts[i] = erased.get(i).reduce(before, action, names.get(i));
                changed |= !StandardEquality.test(before, parts[i]);
            }
            return changed ? build.apply(new Parts(parts)) : state;
        };
    }
}
