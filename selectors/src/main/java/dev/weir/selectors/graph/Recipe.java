package dev.weir.selectors.graph;

import dev.weir.selectors.Equality;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one node gets its value from its inputs' values. It may keep state, since only its graph calls it. */
public interface Recipe {

    /** The name of the selector that it was made from, which for a family is the member's. */
    Option<String> givenName();

    /** What a debugger calls the node if its selector has no name. */
    String operation();

    /** The file and line that made its selector, if they are known. */
    @Nullable
    String place();

    List<Function<Object, ?>> inputs();

    /** Null unless the node follows one key of its only input. */
    @Nullable
    Route route();

    /** Tells whether a {@link DeferredList} may arrive incomplete. */
    boolean readsInPart();

    boolean sameInputs(@Nullable Object[] previous, @Nullable Object[] next);

    @Nullable
    Object compute(Object state, @Nullable Object[] inputs);

    /** Null for the default rule. */
    @Nullable
    Equality<@Nullable Object> resultEquality();
}
