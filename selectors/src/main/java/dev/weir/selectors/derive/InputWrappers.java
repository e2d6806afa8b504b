package dev.weir.selectors.derive;

import dev.weir.selectors.Equality;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Wrappers that tell a selector's factory something about an input. Anywhere else they act as that input. */
public final class InputWrappers {
    private InputWrappers() {}

    /** An input with an equality of its own. */
    public record Compared<S, T extends @Nullable Object>(Function<S, T> input, Equality<? super T> equality)
            implements Function<S, T> {
        @Override
        public T apply(S state) {
            return input.apply(state);
        }
    }

    /** A cached selector's input with an equality of its own. */
    public record KeyedCompared<S, P, T extends @Nullable Object>(
            BiFunction<S, P, T> input, Equality<? super T> equality) implements BiFunction<S, P, T> {
        @Override
        public T apply(S state, P parameter) {
            return input.apply(state, parameter);
        }
    }

    /** A cached selector's input that is the same for every key. */
    public record IgnoringParameter<S, P, T extends @Nullable Object>(Function<S, T> input)
            implements BiFunction<S, P, T> {
        @Override
        public T apply(S state, P parameter) {
            return input.apply(state);
        }
    }

    /** The inputs without their equality wrappers. */
    static List<Object> bare(List<?> inputs, String operation) {
        List<Object> bare = new ArrayList<>(inputs.size());
        for (Object input : inputs) {
            bare.add(bare(Require.notNull(input, operation, "input " + (bare.size() + 1))));
        }
        return bare;
    }

    private static Object bare(Object input) {
        if (input instanceof Compared<?, ?> compared) {
            return bare(compared.input);
        }
        if (input instanceof KeyedCompared<?, ?, ?> compared) {
            return bare(compared.input);
        }
        if (input instanceof IgnoringParameter<?, ?, ?> adapter && adapter.input instanceof Compared) {
            return new IgnoringParameter<Object, Object, Object>(Erased.cast(bare(adapter.input)));
        }
        return input;
    }

    /** The inputs' own equalities. */
    static MemoSettings equalities(List<?> inputs) {
        List<@Nullable Equality<@Nullable Object>> equalities = new ArrayList<>();
        inputs.forEach(input -> equalities.add(Erased.cast(equalityOf(input))));
        return equalities.stream().allMatch(Objects::isNull)
                ? MemoSettings.NONE
                : new MemoSettings(null, null, equalities, null);
    }

    private static @Nullable Object equalityOf(Object input) {
        if (input instanceof Compared<?, ?> compared) {
            return compared.equality;
        }
        if (input instanceof IgnoringParameter<?, ?, ?> adapter) {
            return equalityOf(adapter.input);
        }
        return input instanceof KeyedCompared<?, ?, ?> compared ? compared.equality : null;
    }
}
