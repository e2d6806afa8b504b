package dev.weir.selectors.incremental;

import dev.weir.selectors.equality.StandardEquality;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link Projection} makes of one row. Null leaves the row out. */
@FunctionalInterface
interface RowFunction<V, W> {

    @Nullable
    W apply(V row);

    /** For a row that the last step had too. {@code earlier} looks up what that step made of it. */
    default @Nullable W reapply(V before, V after, Supplier<@Nullable W> earlier) {
        return StandardEquality.test(before, after) ? earlier.get() : apply(after);
    }

    /** If not, a row that is the same instance as in the last step need not be shown to {@link #reapply}. */
    default boolean mayDifferForSameRow() {
        return false;
    }
}
