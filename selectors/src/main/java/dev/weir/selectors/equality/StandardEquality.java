package dev.weir.selectors.equality;

import dev.weir.selectors.Equality;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The default meaning of "unchanged": by value for small immutable values, by identity for the rest. */
public enum StandardEquality implements Equality<@Nullable Object> {
    INSTANCE;

    private static final Set<Class<?>> VALUE_TYPES = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            UUID.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class,
            Duration.class,
            Instant.class,
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class,
            MonthDay.class,
            OffsetDateTime.class,
            OffsetTime.class,
            Period.class,
            Year.class,
            YearMonth.class,
            ZonedDateTime.class);

    @Override
    public boolean same(@Nullable Object previous, @Nullable Object next) {
        return test(previous, next);
    }

    /** The rule as a static call, for hot paths. The old value is seldom in the cache, and beside a record is not read. */
    public static boolean test(@Nullable Object previous, @Nullable Object next) {
        return previous == next || (!(next instanceof Record) && alike(previous, next));
    }

    /** A hash code that agrees with the rule. */
    public static int hash(@Nullable Object value) {
        Object content = innermost(value);
        return isValueLike(content) ? Objects.hashCode(content) : System.identityHashCode(content);
    }

    /** Tells whether the rule compares this value by {@code equals}. */
    public static boolean isValueLike(@Nullable Object value) {
        return value == null || value instanceof Enum || isJdkValue(value);
    }

    /** Tells whether the value is an {@code Option} or {@code Optional}, which stand for their content. */
    public static boolean isWrapper(@Nullable Object value) {
        return value instanceof Option.Some || value instanceof Option.None || value instanceof Optional;
    }

    /** Returns what a wrapper holds, or null if it is empty. */
    public static @Nullable Object unwrap(@Nullable Object wrapper) {
        if (wrapper instanceof Option.Some<?> some) {
            return some.get();
        }
        return wrapper instanceof Optional<?> optional ? optional.orElse(null) : null;
    }

    private static @Nullable Object innermost(@Nullable Object value) {
        return isWrapper(value) ? innermost(unwrap(value)) : value;
    }

    /** Apart from {@link #test}, where the compiler would read the old value's class before it knows that it must. */
    private static boolean alike(@Nullable Object previous, @Nullable Object next) {
        if (previous == null || next == null || previous.getClass() != next.getClass()) {
            return false;
        }
        if (isJdkValue(previous)) {
            return previous.equals(next);
        }
        return isWrapper(previous) && test(unwrap(previous), unwrap(next));
    }

    private static boolean isJdkValue(Object value) {
        if (value instanceof Integer || value instanceof Long || value instanceof String) {
            return true;
        }
        // The loader test spares application and Vavr objects the lookup.
        Class<?> type = value.getClass();
        return type.getClassLoader() == null && (VALUE_TYPES.contains(type) || value instanceof ZoneId);
    }
}
