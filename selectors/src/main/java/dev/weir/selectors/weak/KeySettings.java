package dev.weir.selectors.weak;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The options that decide what a call's key is.
 *
 * @param valueOnlyCalls null if the user has not said
 */
public record KeySettings(
        Scope scope,
        @Nullable Supplier<?> resolver,
        io.vavr.collection.Map<Integer, Function<@Nullable Object, ?>> keyFunctions,
        @Nullable Boolean valueOnlyCalls) {

    static final KeySettings DEFAULT = new KeySettings(Scope.UNNAMED, null, io.vavr.collection.HashMap.empty(), null);

    KeySettings withScope(Scope chosen) {
        return new KeySettings(chosen, resolver, keyFunctions, valueOnlyCalls);
    }

    KeySettings withResolver(Supplier<?> chosen) {
        return new KeySettings(scope, chosen, keyFunctions, valueOnlyCalls);
    }

    KeySettings withKeyFunction(int position, Function<@Nullable Object, ?> key) {
        return new KeySettings(scope, resolver, keyFunctions.put(position, key), valueOnlyCalls);
    }

    KeySettings withValueOnlyCalls(boolean allowed) {
        return new KeySettings(scope, resolver, keyFunctions, allowed);
    }

    void requireArity(int arity) {
        keyFunctions.forEach((position, key) -> {
            if (position >= arity) {
                throw new IllegalArgumentException("keyArgument: there is no position " + position
                        + " in a function of " + arity + " arguments. Positions count from 0.");
            }
        });
    }
}
