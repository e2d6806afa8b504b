package dev.weir.selectors.equality;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Multimap;
import io.vavr.collection.Seq;
import io.vavr.collection.Traversable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares the direct parts of two values under the default rule. */
public enum ShallowEquality implements Equality<@Nullable Object> {
    INSTANCE;

    @Override
    public boolean same(@Nullable Object previous, @Nullable Object next) {
        if (StandardEquality.test(previous, next)) {
            return true;
        }
        if (previous == null || next == null) {
            return false;
        }
        if (previous instanceof Entities<?, ?> a && next instanceof Entities<?, ?> b) {
            return a.size() == b.size() && pairwise(a, b, ShallowEquality::sameEntry);
        }
        if (previous instanceof Traversable<?> a && next instanceof Traversable<?> b) {
            return a.size() == b.size() && sameVavrCollection(a, b);
        }
        if (previous instanceof Collection<?> a && next instanceof Collection<?> b) {
            return a.size() == b.size() && sameJdkCollection(a, b);
        }
        if (previous instanceof Map<?, ?> a && next instanceof Map<?, ?> b) {
            return a.size() == b.size() && sameJdkMap(a, b);
        }
        return previous.getClass() == next.getClass() && sameOfOneClass(previous, next);
    }

    private boolean sameOfOneClass(Object previous, Object next) {
        if (StandardEquality.isWrapper(previous)) {
            return same(StandardEquality.unwrap(previous), StandardEquality.unwrap(next));
        }
        if (previous instanceof Tuple a && next instanceof Tuple b) {
            return pairwise(a.toSeq(), b.toSeq(), StandardEquality::test);
        }
        if (previous instanceof Record a && next instanceof Record b) {
            return sameArray(Records.components(a), Records.components(b));
        }
        return previous.getClass().isArray() && sameArray(previous, next);
    }

    private static boolean sameArray(Object previous, Object next) {
        if (previous instanceof Object[] a && next instanceof Object[] b) {
            return pairwise(Arrays.asList(a), Arrays.asList(b), StandardEquality::test);
        }
        return Objects.deepEquals(previous, next);
    }

    private static boolean sameVavrCollection(Traversable<?> previous, Traversable<?> next) {
        boolean ordered = hasOrder(previous) || hasOrder(next);
        if (previous instanceof io.vavr.collection.Map<?, ?> a && next instanceof io.vavr.collection.Map<?, ?> b) {
            io.vavr.collection.Map<Object, Object> other = Erased.cast(b);
            return ordered
                    ? pairwise(a, b, ShallowEquality::sameEntry)
                    : a.forAll(
                            entry -> other.get(entry._1()).exists(value -> StandardEquality.test(entry._2(), value)));
        }
        if (previous instanceof io.vavr.collection.Set && next instanceof io.vavr.collection.Set) {
            return ordered ? pairwise(previous, next, Objects::equals) : previous.equals(next);
        }
        if (previous instanceof Multimap && next instanceof Multimap) {
            return pairwise(previous, next, ShallowEquality::sameEntry);
        }
        return previous instanceof Seq && next instanceof Seq && pairwise(previous, next, StandardEquality::test);
    }

    private static boolean hasOrder(Traversable<?> collection) {
        return collection.isSequential() || collection.isOrdered();
    }

    private static boolean sameJdkCollection(Collection<?> previous, Collection<?> next) {
        if (!(previous instanceof Set) && !(next instanceof Set)) {
            return pairwise(previous, next, StandardEquality::test);
        }
        boolean ordered = hasOrder(previous) || hasOrder(next);
        return previous instanceof Set<?> a
                && next instanceof Set<?> b
                && (ordered ? pairwise(a, b, Objects::equals) : a.equals(b));
    }

    private static boolean hasOrder(Collection<?> collection) {
        return collection.spliterator().hasCharacteristics(java.util.Spliterator.ORDERED);
    }

    private static boolean sameJdkMap(Map<?, ?> previous, Map<?, ?> next) {
        return sameJdkCollection(previous.keySet(), next.keySet())
                && previous.entrySet().stream()
                        .allMatch(entry -> StandardEquality.test(entry.getValue(), next.get(entry.getKey())));
    }

    private static boolean sameEntry(@Nullable Object previous, @Nullable Object next) {
        return previous instanceof Tuple2<?, ?> a
                && next instanceof Tuple2<?, ?> b
                && Objects.equals(a._1(), b._1())
                && StandardEquality.test(a._2(), b._2());
    }

    private static boolean pairwise(Iterable<?> previous, Iterable<?> next, Equality<@Nullable Object> parts) {
        Iterator<?> others = next.iterator();
        for (Object part : previous) {
            if (!others.hasNext() || !parts.same(part, others.next())) {
                return false;
            }
        }
        return !others.hasNext();
    }
}
