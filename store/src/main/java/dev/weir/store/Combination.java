package dev.weir.store;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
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
            if (!changed) {
                return state;
            }
            S next = build.apply(new Parts(parts));
            if (swapIn(erased, parts, next) >= 0) {
                confirmSwap(erased, build, next);
            }
            return next;
        };
    }

    /** The first slice that reads what another was given, and not its own value, or else -1. */
    private static <S, A> int swapIn(List<Slice<S, Object, A>> slices, Object[] given, S built) {
        for (int i = 0; i < given.length; i++) {
            Object read = slices.get(i).read(built);
            if (!StandardEquality.test(given[i], read)
                    && Arrays.stream(given).anyMatch(other -> StandardEquality.test(other, read))) {
                return i;
            }
        }
        return -1;
    }

    /** A constructor may put two values in order by itself. But it then leaves the values of a finished state alone. */
    private static <S, A> void confirmSwap(List<Slice<S, Object, A>> slices, Function<Parts, S> build, S state) {
        Object[] parts = slices.stream().map(slice -> slice.read(state)).toArray();
        int swapped;
        try {
            swapped = swapIn(slices, parts, build.apply(new Parts(parts)));
        } catch (RuntimeException noProof) {
            return;
        }
        if (swapped >= 0) {
            throw new IllegalStateException(
                    "combine: slice " + (swapped + 1) + " reads another component than it writes,"
                            + " so nothing changed. List the slices in the constructor's order, or use Handlers.slice.");
        }
    }
}
