package dev.weir.json.binding;

import dev.weir.json.compare.ClassFields;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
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
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.util.ClassUtil;

/** What each of the JDK's simple types looks like in JSON. Jackson would also guess at much else. */
final class ScalarRules {
    private static final Pattern ZONED_TO_THE_MILLISECOND =
            Pattern.compile(".*T[\\d:]+(\\.\\d{1,3}0*)?(Z|[+-][\\d:]+)");

    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    /** A double holds any number of this many digits, and a float any of the fewer. */
    private static final int DOUBLE_DIGITS = 15;

    private static final int FLOAT_DIGITS = 6;

    private static final Map<Class<?>, String> EXAMPLES = Map.ofEntries(
            Map.entry(Boolean.class, "true"),
            Map.entry(Byte.class, "127"),
            Map.entry(Short.class, "42"),
            Map.entry(Integer.class, "42"),
            Map.entry(Long.class, "42"),
            Map.entry(BigInteger.class, "42"),
            Map.entry(Float.class, "1.5"),
            Map.entry(Double.class, "1.5"),
            Map.entry(BigDecimal.class, "12.50"),
            Map.entry(Character.class, "\"a\""),
            Map.entry(String.class, "\"text\""),
            Map.entry(UUID.class, "\"123e4567-e89b-12d3-a456-426614174000\""),
            Map.entry(Instant.class, "\"2030-01-31T09:30:00Z\""),
            Map.entry(Date.class, "\"2030-01-31T09:30:00.000Z\""),
            Map.entry(LocalDate.class, "\"2030-01-31\""),
            Map.entry(LocalTime.class, "\"09:30:00\""),
            Map.entry(LocalDateTime.class, "\"2030-01-31T09:30:00\""),
            Map.entry(OffsetTime.class, "\"09:30+01:00\""),
            Map.entry(OffsetDateTime.class, "\"2030-01-31T09:30+01:00\""),
            Map.entry(ZonedDateTime.class, "\"2030-01-31T09:30+01:00[Europe/Paris]\""),
            Map.entry(ZoneId.class, "\"Europe/Paris\""),
            Map.entry(TimeZone.class, "\"Europe/Paris\""),
            Map.entry(ZoneOffset.class, "\"+01:00\""),
            Map.entry(Duration.class, "\"PT1M30S\""),
            Map.entry(Period.class, "\"P1Y2M3D\""),
            Map.entry(Year.class, "\"2030\""),
            Map.entry(YearMonth.class, "\"2030-01\""),
            Map.entry(MonthDay.class, "\"--01-31\""),
            Map.entry(Locale.class, "\"en-GB\""),
            Map.entry(Currency.class, "\"EUR\""),
            Map.entry(URI.class, "\"https://example.org/a\""),
            Map.entry(Path.class, "\"notes/a.txt\""));

    /** How well a token suits a type. */
    enum Fit {
        EXACT,
        /** Not its usual form. That is a guess, unless the application writes it so. */
        UNUSUAL,
        /** Another spelling of an exact value, which a person or another program may use, but Weir does not. */
        FOREIGN,
        LOSSY
    }

    private ScalarRules() {}

    static boolean covers(Class<?> type) {
        return (EXAMPLES.containsKey(boxed(type)) && type != String.class)
                || (ClassFields.isJdk(type) && isOldTime(type))
                || type == OptionalInt.class
                || type == OptionalLong.class
                || type == OptionalDouble.class
                || type == AtomicInteger.class
                || type == AtomicLong.class
                || type == AtomicBoolean.class;
    }

    private static boolean isOldTime(Class<?> type) {
        return Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
    }

    static @Nullable String exampleOf(Class<?> type) {
        return EXAMPLES.get(boxed(type));
    }

    /** The class whose rules apply. */
    static Class<?> boxed(Class<?> type) {
        if (type == OptionalInt.class || type == AtomicInteger.class) {
            return Integer.class;
        }
        if (type == OptionalLong.class || type == AtomicLong.class) {
            return Long.class;
        }
        if (type == OptionalDouble.class) {
            return Double.class;
        }
        if (type == AtomicBoolean.class) {
            return Boolean.class;
        }
        return type.isPrimitive() ? ClassUtil.wrapperType(type) : isOldTime(type) ? Date.class : type;
    }

    /** The value of a type for which empty text is no mistake. */
    static @Nullable Object ofEmptyText(Class<?> type) {
        return type == Locale.class ? Locale.ROOT : type == URI.class ? URI.create("") : null;
    }

    static Fit fitOf(JsonParser in, Class<?> boxed) {
        return switch (in.currentToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> ofNumber(in, boxed);
            case VALUE_TRUE, VALUE_FALSE -> boxed == Boolean.class ? Fit.EXACT : Fit.UNUSUAL;
            case VALUE_STRING -> ofText(in.getString(), boxed);
            case VALUE_NULL -> Fit.EXACT;
            default -> Fit.UNUSUAL;
        };
    }

    static Fit fitOfKey(String name, Object key, Class<?> boxed) {
        if (key instanceof Number || key instanceof Boolean) {
            // Versions of Java print other digits for one fraction.
            return key instanceof Double
                            || key instanceof Float
                            || key.toString().equals(name)
                    ? Fit.EXACT
                    : Fit.UNUSUAL;
        }
        return ofText(name, boxed);
    }

    private static Fit ofNumber(JsonParser in, Class<?> type) {
        if (type == Byte.class || type == Double.class || type == Float.class) {
            return holds(type, in.getString()) ? Fit.EXACT : Fit.LOSSY;
        }
        return Number.class.isAssignableFrom(type) || type == Year.class ? Fit.EXACT : Fit.UNUSUAL;
    }

    /** Tells whether the type has a value that this number is a way to write. */
    static boolean holds(Class<?> type, String number) {
        if (type == Byte.class) {
            double value = Double.parseDouble(number);
            return value >= Byte.MIN_VALUE && value <= Byte.MAX_VALUE;
        }
        if (type != Double.class && type != Float.class) {
            return true;
        }
        boolean isShort = number.length() <= (type == Double.class ? DOUBLE_DIGITS : FLOAT_DIGITS);
        if (isShort && number.indexOf('E') < 0 && number.indexOf('e') < 0) {
            return true;
        }
        double nearest = type == Double.class ? Double.parseDouble(number) : Float.parseFloat(number);
        String printed = type == Double.class ? Double.toString(nearest) : Float.toString((float) nearest);
        if (printed.equals(number) || !Double.isFinite(nearest)) {
            return printed.equals(number);
        }
        // Versions of Java print other digits for one value, but none is wrong by a whole unit of its last digit.
        BigDecimal given = new BigDecimal(number).stripTrailingZeros();
        return nearest == 0
                ? given.signum() == 0
                : given.subtract(new BigDecimal(nearest)).abs().compareTo(given.ulp()) < 0;
    }

    private static Fit ofText(String text, Class<?> type) {
        if (type == Boolean.class) {
            return text.equals("true") || text.equals("false") ? Fit.FOREIGN : Fit.UNUSUAL;
        }
        if (Number.class.isAssignableFrom(type)) {
            if (text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")) {
                return Fit.EXACT;
            }
            return PLAIN_NUMBER.matcher(text).matches() && holds(type, text) ? Fit.FOREIGN : Fit.UNUSUAL;
        }
        if (type == Instant.class) {
            return text.endsWith("Z") ? Fit.EXACT : text.contains("T") ? Fit.FOREIGN : Fit.UNUSUAL;
        }
        if (type == Duration.class) {
            return text.startsWith("PT") ? Fit.EXACT : text.contains("P") ? Fit.FOREIGN : Fit.UNUSUAL;
        }
        return dropsNothing(text, type) ? Fit.EXACT : Fit.UNUSUAL;
    }

    private static boolean dropsNothing(String text, Class<?> type) {
        if (type == LocalDate.class || type == LocalTime.class) {
            return text.indexOf('T') < 0 && text.lastIndexOf(type == LocalDate.class ? '-' : ':') > 0;
        }
        if (type == LocalDateTime.class) {
            return text.indexOf('T') > 0 && !text.endsWith("Z");
        }
        if (type == Date.class) {
            return ZONED_TO_THE_MILLISECOND.matcher(text).matches();
        }
        if (type == TimeZone.class) {
            return TimeZone.getTimeZone(text).getID().equals(text);
        }
        if (type == Locale.class) {
            return text.matches("([a-zA-Z]{2,3}([-_].*)?)?");
        }
        return type != UUID.class || text.length() == new UUID(0, 0).toString().length();
    }
}
