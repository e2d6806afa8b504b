package dev.weir.store.lenses;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.support.StatePath;
import dev.weir.store.Lens;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A lens made of the user's own two functions, which tell no name. */
public record WitherLens<S, T extends @Nullable Object>(Function<S, T> getter, BiFunction<S, T, S> wither)
        implements Lens<S, T>, StatePath {

    @Override
    public T apply(S whole) {
        return getter.apply(whole);
    }

    @Override
    public S set(S whole, T value) {
        return StandardEquality.test(getter.apply(whole), value)
                ? whole
                : Require.notNull(wither.apply(whole, value), "Lens.set", "what the wither returned");
    }

    @Override
    public @Nullable String label() {
        return null;
    }

    @Override
    public String toString() {
        return "/?";
    }
}
