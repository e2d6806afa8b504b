package dev.weir.selectors.derive;

import dev.weir.selectors.graph.Route;
import dev.weir.selectors.memoize.MemoSettings;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a selector gets its input values. A plain selector's parameter is always null. */
public interface Inputs {

    /** Runs the inputs in order, for a direct call. */
    @Nullable
    Object[] read(Object state, @Nullable Object parameter);

    /** Like {@link #read}, but it may return {@code previous} itself if every value is the same instance as there. */
    default @Nullable Object[] reread(Object state, @Nullable Object parameter, @Nullable Object[] previous) {
        return read(state, parameter);
    }

    /** The inputs as functions of the state alone, for a graph. */
    List<Function<Object, ?>> declared(@Nullable Object parameter);

    /** The inputs as the user wrote them. */
    default List<?> functions() {
        return declared(null);
    }

    /** The equalities that single inputs were given. */
    default MemoSettings equalities() {
        return MemoSettings.NONE;
    }

    /** Null unless the selector follows one key of its only input. */
    default @Nullable Route route() {
        return null;
    }

    /** Tells whether a deferred list may arrive incomplete. */
    default boolean readsInPart() {
        return false;
    }

    static Inputs of(List<?> functions) {
        return new PlainInputs(functions);
    }
}
