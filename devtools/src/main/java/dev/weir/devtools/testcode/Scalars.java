package dev.weir.devtools.testcode;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Java's literals, and the JDK's values that are made from their text. */
final class Scalars {
    private Scalars() {}

    /** Null for any other value. */
    static @Nullable String of(Object value, Imports imports) {
        if (value instanceof String text) {
            return quoted(text, '"');
        }
        if (value instanceof Character letter) {
            return quoted(letter.toString(), '\'');
        }
        if (value instanceof Enum<?> constant) {
            return imports.of(constant.getDeclaringClass()) + "." + constant.name();
        }
        if (value instanceof Boolean || value instanceof Integer) {
            return value.toString();
        }
        if (value instanceof Long) {
            return value + "L";
        }
        if (value instanceof Short || value instanceof Byte) {
            return (value instanceof Short ? "(short) " : "(byte) ") + value;
        }
        if (value instanceof Double || value instanceof Float) {
            String suffix = value instanceof Float ? "f" : "";
            return Double.isFinite(((Number) value).doubleValue())
                    ? value + suffix
                    : fromText(value.getClass(), "valueOf", value, imports);
        }
        return ofJdk(value, imports);
    }

    private static @Nullable String ofJdk(Object value, Imports imports) {
        if (value instanceof BigDecimal || value instanceof BigInteger) {
            return "new " + imports.of(value.getClass()) + "(" + quoted(value.toString(), '"') + ")";
        }
        if (value instanceof ZoneId || value instanceof Path) {
            Class<?> type = value instanceof Path
                    ? Path.class
                    : imports.canSee(value.getClass()) ? value.getClass() : ZoneId.class;
            return fromText(type, "of", value, imports);
        }
        if (value instanceof UUID || value instanceof URI) {
            return fromText(value.getClass(), value instanceof UUID ? "fromString" : "create", value, imports);
        }
        boolean isTime = value instanceof TemporalAccessor || value instanceof Duration || value instanceof Period;
        return isTime && value.getClass().getPackageName().equals("java.time")
                ? fromText(value.getClass(), "parse", value, imports)
                : null;
    }

    private static String fromText(Class<?> type, String factory, Object value, Imports imports) {
        return imports.of(type) + "." + factory + "(" + quoted(value.toString(), '"') + ")";
    }

    /** In ASCII, so that neither a file's encoding nor an invisible character can change what it says. */
    static String quoted(String text, char quote) {
        StringBuilder literal = new StringBuilder().append(quote);
        text.chars().forEach(unit -> {
            if (unit == quote || unit == '\\') {
                literal.append('\\').append((char) unit);
            } else if (unit == '\n') {
                literal.append("\\n");
            } else if (unit < ' ' || unit > '~') {
                // The compiler reads a Unicode escape of a line break as the break itself.
                literal.append(String.format(Locale.ROOT, unit < ' ' ? "\\%03o" : "\\u%04x", unit));
            } else {
                literal.append((char) unit);
            }
        });
        return literal.append(quote).toString();
    }
}
