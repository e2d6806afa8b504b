package dev.weir.selectors;

import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.ThreadLocalModel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of the isolation that running code is in. The isolation is an opaque token. Implement this to carry it in
 * something other than a {@code ThreadLocal}, such as a {@code ScopedValue}. It is asked on every weakly memoized call,
 * on any thread, and what it throws fails that call.
 */
public interface ScopeModel {

    /**
     * Returns the token of the innermost {@link #call} around the caller, or null outside any. It may also return an
     * object of the application's own, such as its request, and each of those has its own isolation. They match like the
     * arguments of a weakly memoized function: by identity and held weakly, unless they are value-like.
     */
    @Nullable
    Object current();

    /** Runs the body with the token as current, and restores the earlier one when it returns or throws. */
    <T extends @Nullable Object> T call(Object token, Supplier<T> body);

    /** A model on a variable of your own, which a library for context propagation can then carry between threads. */
    static ScopeModel of(ThreadLocal<Object> variable) {
        return new ThreadLocalModel(Require.notNull(variable, "ScopeModel.of", "the variable"));
    }
}
