package dev.weir.selectors.derive;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.graph.DeferredList;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.Places;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a selector computes, apart from its options.
 *
 * @param increment null unless the selector is incremental
 * @param identity non-null for a built-in selector that shares a graph node with its equals
 * @param operation what a debugger calls the selector if it has no name
 * @param place the file and line that made it. A selector that shares its node has no one place.
 */
public record Definition(
        Inputs inputs,
        Computation function,
        @Nullable Increment increment,
        @Nullable Object identity,
        String operation,
        @Nullable String place) {
    public Definition(Inputs inputs, Computation function, @Nullable Increment increment, @Nullable Object identity) {
        this(inputs, function, increment, identity, "selector", identity == null ? Places.ofCaller() : null);
    }

    public static Definition plain(List<?> inputs, Computation function) {
        return new Definition(Inputs.of(inputs), function, null, null);
    }

    public static Definition incremental(List<?> inputs, Increment increment) {
        return incremental(Inputs.of(inputs), increment);
    }

    public static Definition incremental(Inputs inputs, Increment increment) {
        Computation afresh = values -> DeferredList.completed(increment.resultOf(increment.next(null, values)));
        return new Definition(inputs, afresh, increment, null);
    }

    /** A selector whose result is its one input value. */
    public static Definition passThrough(Inputs inputs, Object identity) {
        return new Definition(inputs, values -> values[0], null, identity);
    }

    public Definition as(String builtIn) {
        return new Definition(inputs, function, increment, identity, builtIn, place);
    }

    boolean isUsersFunction() {
        return increment == null && identity == null;
    }

    @Nullable
    Object[] checked(@Nullable Object @Nullable [] values, String caller) {
        // A lone null passed as varargs arrives as the array itself.
        @Nullable Object[] copy = values == null ? new Object[1] : Arrays.copyOf(values, values.length, Object[].class);
        if (copy.length != inputs.functions().size()) {
            throw new IllegalArgumentException(
                    "%s: the selector has %s inputs but got %s values. Pass one for each input."
                            .formatted(caller, inputs.functions().size(), copy.length));
        }
        return copy;
    }

    @Nullable
    Object applyBare(@Nullable Object @Nullable [] values) {
        return function.compute(checked(values, "applyResultFunction"));
    }

    /** Describes an unnamed selector by the class that declares the function at the start of its first input. */
    String describe() {
        Object origin = function;
        for (List<?> next = inputs.functions(); !next.isEmpty(); next = inputsOf(origin)) {
            origin = next.get(0);
        }
        return Names.unnamed(origin);
    }

    private static List<?> inputsOf(Object input) {
        if (input instanceof DerivedSelector<?, ?> selector) {
            return selector.caches.definition.inputs.functions();
        }
        if (input instanceof OverPart lifted) {
            return List.of(lifted.part);
        }
        if (input instanceof CachedSelector<?, ?, ?> cached) {
            return cached.dependencies();
        }
        return input instanceof InputWrappers.IgnoringParameter<?, ?, ?> adapter ? List.of(adapter.input()) : List.of();
    }
}
