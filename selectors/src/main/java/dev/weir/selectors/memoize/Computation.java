package dev.weir.selectors.memoize;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.Function3;
import io.vavr.Function4;
import io.vavr.Function5;
import io.vavr.Function6;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A function of any arity. It never changes the array. */
@FunctionalInterface
public interface Computation {

    @Nullable
    Object compute(@Nullable Object[] arguments);

    /** Hears that a computed result was not replaced by an earlier, equal one. */
    default void onNewResult() {}

    static Computation ofNothing(Supplier<?> function) {
        Supplier<?> f = erased(function);
        return a -> f.get();
    }

    static Computation of(Function<?, ?> function) {
        Function<@Nullable Object, ?> f = erased(function);
        return a -> f.apply(a[0]);
    }

    static Computation of(BiFunction<?, ?, ?> function) {
        BiFunction<@Nullable Object, @Nullable Object, ?> f = erased(function);
        return a -> f.apply(a[0], a[1]);
    }

    static Computation of(Function3<?, ?, ?, ?> function) {
        Function3<Object, Object, Object, ?> f = erased(function);
        return a -> f.apply(a[0], a[1], a[2]);
    }

    static Computation of(Function4<?, ?, ?, ?, ?> function) {
        Function4<Object, Object, Object, Object, ?> f = erased(function);
        return a -> f.apply(a[0], a[1], a[2], a[3]);
    }

    static Computation of(Function5<?, ?, ?, ?, ?, ?> function) {
        Function5<Object, Object, Object, Object, Object, ?> f = erased(function);
        return a -> f.apply(a[0], a[1], a[2], a[3], a[4]);
    }

    static Computation of(Function6<?, ?, ?, ?, ?, ?, ?> function) {
        Function6<Object, Object, Object, Object, Object, Object, ?> f = erased(function);
        return a -> f.apply(a[0], a[1], a[2], a[3], a[4], a[5]);
    }

    /** For a function that takes its arguments as one list. */
    static Computation ofList(Function<?, ?> function) {
        Function<List<@Nullable Object>, ?> f = erased(function);
        return a -> f.apply(Collections.unmodifiableList(Arrays.asList(a)));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private static <F> F erased(Object function) {
        return Erased.cast(
                Require.notNull(function, "creating a selector or memoized function", "the result function"));
    }
}
