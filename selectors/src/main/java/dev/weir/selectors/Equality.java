package dev.weir.selectors;

import dev.weir.selectors.equality.ShallowEquality;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a value has changed. It may be called from any thread, and must not change its arguments. What it
 * throws fails the call or the stream that was comparing.
 *
 * @param <T> the type of the values compared
 */
@FunctionalInterface
public interface Equality<T extends @Nullable Object> {

    /** Returns true if {@code next} may stand in for {@code previous}. */
    boolean same(T previous, T next);

    /**
     * The default rule, which is JavaScript's {@code ===}. Strings, boxed primitives, enums, {@code BigDecimal}, {@code
     * BigInteger}, {@code UUID} and the {@code java.time} values compare by value. {@code Option} and {@code Optional}
     * compare by their content under this rule. Everything else compares by identity, so a record's or a collection's
     * {@code equals} is never called.
     */
    static <T extends @Nullable Object> Equality<T> standard() {
        return Erased.cast(StandardEquality.INSTANCE);
    }

    /** Java's {@code ==}, even for strings and boxed numbers. */
    static <T extends @Nullable Object> Equality<T> identity() {
        return (previous, next) -> previous == next;
    }

    /** {@link Object#equals}, which for records and collections walks all their content. */
    static <T extends @Nullable Object> Equality<T> byEquals() {
        return Objects::equals;
    }

    /**
     * Looks one level deep: two records, tuples, arrays, {@link Entities}, or Vavr or JDK collections are the same if
     * their parts are the same under the {@linkplain #standard() default rule}. Set members and map keys match by
     * {@code equals}, and order counts wherever the collection has one. An {@code Option} or {@code Optional} is looked
     * through. Other values follow the default rule.
     */
    static <T extends @Nullable Object> Equality<T> shallow() {
        return Erased.cast(ShallowEquality.INSTANCE);
    }
}
