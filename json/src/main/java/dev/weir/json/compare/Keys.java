package dev.weir.json.compare;

import io.vavr.control.Try;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds where a collection takes two keys for one, though their JSON differs. */
public final class Keys {
    private static final ClassValue<Boolean> EXACT_EQUALS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return hasExactEquals(type, new HashSet<>());
        }
    };

    private Keys() {}

    /** Tells whether two values of the class are sure to be the same if they are equal. */
    public static boolean isEqualsExact(Class<?> type) {
        return EXACT_EQUALS.get(type);
    }

    private static boolean hasExactEquals(Class<?> type, Set<Class<?>> seen) {
        if (type.isEnum() || !seen.add(type)) {
            return true;
        }
        if (ClassFields.isJdk(type)) {
            return type != Object.class && type.getTypeParameters().length == 0;
        }
        if (type.isRecord()) {
            return !ClassFields.of(type).hasEquals()
                    && Arrays.stream(type.getRecordComponents()).allMatch(part -> hasExactEquals(part.getType(), seen));
        }
        return type.isInterface()
                && type.isSealed()
                && Arrays.stream(type.getPermittedSubclasses()).allMatch(one -> hasExactEquals(one, seen));
    }

    /** Tells whether a JDK set or map finds its texts in any case. A wrapper shows that in no other way. */
    public static boolean ignoresCase(Object collection) {
        if (collection instanceof Map<?, ?> map) {
            return ignoresCase(map.keySet());
        }
        if (collection instanceof Set<?> keys) {
            for (Object key : keys) {
                if (!(key instanceof String text)) {
                    return false;
                }
                String upper = text.toUpperCase(Locale.ROOT);
                String other = upper.equals(text) ? text.toLowerCase(Locale.ROOT) : upper;
                if (!other.equals(text)) {
                    return Try.of(() -> keys.contains(other)).getOrElse(false)
                            && keys.stream().noneMatch(other::equals);
                }
            }
        }
        return false;
    }
}
