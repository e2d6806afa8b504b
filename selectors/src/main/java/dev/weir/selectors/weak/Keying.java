package dev.weir.selectors.weak;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The options that decide what a call's key is.
 *
 * @param valueOnlyCalls null if the user has not said
 */
public record Keying(
        Scope scope,
        @Nullable Supplier<?> resolver,
        io.vavr.collection.Map<Integer, Function<@Nullable Object, ?>> keyFunctions,
        @Nullable Boolean valueOnlyCalls) {

    static final Keying DEFAULT = new Keying(Scope.UNNAMED, null, io.vavr.collection.HashMap.empty(), null);

    Keying withScope(Scope chosen) {
        return new Keying(chosen, resolver, keyFunctions, valueOnlyCalls);
    }

    Keying withResolver(Supplier<?> chosen) {
        return new Keying(scope, chosen, keyFunctions, valueOnlyCalls);
    }

    Keying withKeyFunction(int position, Function<@Nullable Object, ?> key) {
        return new Keying(scope, resolver, keyFunctions.put(position, key), valueOnlyCalls);
    }

    Keying withValueOnlyCalls(boolean allowed) {
        return new Keying(scope, resolver, keyFunctions, allowed);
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
