package dev.weir.json.compare;

import dev.weir.json.text.RecordedThrowable;
import dev.weir.selectors.equality.StandardEquality;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.net.URL;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Tells whether a value came back as it was. {@code equals} alone cannot: many classes have none, and others overlook a
 * subclass or an order. Parts that are the same instance are skipped.
 */
public final class Comparison {
    /** The objects being compared, so that one which refers back to its owner ends the walk. */
    private @Nullable Set<Object> entered;

    /** Set if not even a class's own equals, or a collection's lack of order, excuses a difference. */
    final boolean isStrict;

    private Comparison(boolean isStrict) {
        this.isStrict = isStrict;
    }

    /** Null if they are the same. */
    public static @Nullable Difference between(@Nullable Object written, @Nullable Object read) {
        return new Comparison(false).compare(written, read);
    }

    public static boolean isSame(@Nullable Object written, @Nullable Object read) {
        return between(written, read) == null;
    }

    /** Tells whether one instance can stand in for the other. */
    public static boolean isIdentical(@Nullable Object one, @Nullable Object other) {
        return new Comparison(true).compare(one, other) == null;
    }

    @Nullable
    Difference compare(@Nullable Object written, @Nullable Object read) {
        if (StandardEquality.test(written, read)) {
            return null;
        }
        if (written == null || read == null) {
            return otherClass(written, read);
        }
        if (written instanceof Record && written.getClass() == read.getClass()) {
            return byFields(written, read);
        }
        if (written instanceof Throwable failure && read instanceof Throwable other) {
            if (!isStrict && RecordedThrowable.standsFor(other, failure)) {
                return null;
            }
            if (failure.getClass() != other.getClass()) {
                return Difference.of(Difference.OF_THROWABLE);
            }
        }
        if (written instanceof JsonNode tree && read instanceof JsonNode other) {
            if (isStrict) {
                return sameIf(tree.toString().equals(other.toString()), written);
            }
            return sameIf(tree.equals((a, b) -> isSameScalar(a, b) ? 0 : 1, other), written);
        }
        if (CollectionComparison.areAlike(written, read)) {
            return new CollectionComparison(this).compare(written, read);
        }
        if (written.getClass() != read.getClass()) {
            boolean isDetail = ClassFields.isJdk(written.getClass()) && !isPublic(written.getClass());
            return isDetail && written.equals(read) ? null : otherClass(written, read);
        }
        if (written instanceof Enum || StandardEquality.isValueLike(written)) {
            return sameIf(false, written);
        }
        if (StandardEquality.isWrapper(written)) {
            return compare(StandardEquality.unwrap(written), StandardEquality.unwrap(read));
        }
        if (written instanceof AtomicReference<?> reference) {
            return compare(reference.get(), ((AtomicReference<?>) read).get());
        }
        return ofObjects(written, read);
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName());
    }

    private static boolean isSameScalar(JsonNode a, JsonNode b) {
        return a.equals(b)
                || (a.isNumber() && b.isNumber() && new BigDecimal(a.asString()).compareTo(b.decimalValue()) == 0);
    }

    private @Nullable Difference ofObjects(Object written, Object read) {
        ClassFields type = ClassFields.of(written.getClass());
        if (type.fields() == null) {
            return ofClosed(written, read, type.hasEquals());
        }
        Set<Object> above = entered != null ? entered : Collections.newSetFromMap(new IdentityHashMap<>(4));
        entered = above;
        if (!above.add(written)) {
            return null;
        }
        Difference difference = byFields(written, read);
        above.remove(written);
        return difference;
    }

    /** A class's own {@code equals} may excuse a cache, but no other field: many look only at an id. */
    private @Nullable Difference byFields(Object written, Object read) {
        ClassFields type = ClassFields.of(written.getClass());
        Difference excusable = null;
        for (Member field : Objects.requireNonNull(type.fields())) {
            Object was = ClassFields.read(field, written);
            Object is = ClassFields.read(field, read);
            Difference difference = compare(was, is);
            if (difference == null) {
                continue;
            }
            if (isStrict || !type.hasEquals() || !mayBeCache(field, was, is) || Objects.equals(was, is)) {
                return difference.under(field.getName());
            }
            excusable = excusable != null ? excusable : difference.under(field.getName());
        }
        return excusable == null || written.equals(read) ? null : excusable;
    }

    /** A cache is a field that is assigned when first needed, or a final holder that is filled then. */
    private static boolean mayBeCache(Member field, @Nullable Object was, @Nullable Object is) {
        if (Modifier.isFinal(field.getModifiers())) {
            return is instanceof Supplier
                    || (is != null
                            && !is.getClass().isArray()
                            && ClassFields.isJdk(is.getClass())
                            && !ClassFields.of(is.getClass()).hasEquals());
        }
        return was == null
                || is == null
                || was.getClass() != is.getClass()
                || is instanceof Number
                || isBlank(was)
                || isBlank(is);
    }

    /** What a field holds if nothing was read into it. */
    private static boolean isBlank(@Nullable Object value) {
        return value == null
                || value.equals(false)
                || value.equals("")
                || (value instanceof Number number && number.doubleValue() == 0)
                || (value instanceof Iterable<?> items && !items.iterator().hasNext());
    }

    /** For a class whose fields cannot be seen, which is mostly one of the JDK's. */
    private @Nullable Difference ofClosed(Object written, Object read, boolean hasEquals) {
        if (written instanceof URL || written instanceof CharSequence) {
            // The equals of a URL asks the network.
            return sameIf(written.toString().equals(read.toString()), written);
        }
        if (hasEquals) {
            return sameIf(written.equals(read), written);
        }
        if (written instanceof Pattern pattern && pattern.flags() != ((Pattern) read).flags()) {
            return sameIf(false, written);
        }
        if (ClassFields.isJdk(written.getClass()) || written instanceof Throwable) {
            return sameIf(written.toString().equals(read.toString()), written);
        }
        return Difference.of(Difference.nameOf(written)
                + " has no equals, and its package is not open to tools.jackson.databind, so it cannot be checked");
    }

    static @Nullable Difference sameIf(boolean same, Object written) {
        return same ? null : Difference.of("the " + Difference.nameOf(written) + " would come back changed");
    }

    private static Difference otherClass(@Nullable Object written, @Nullable Object read) {
        return Difference.of(Difference.nameOf(written) + " would come back as " + Difference.nameOf(read));
    }
}
