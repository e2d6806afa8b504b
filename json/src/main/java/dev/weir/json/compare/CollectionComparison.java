package dev.weir.json.compare;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares collections by their items, and by their order where that means something. Their classes may differ. */
final class CollectionComparison {
    private static final int LARGE_TABLE = 1_000;

    private static final List<Class<?>> FAMILIES = List.of(
            Entities.class,
            Seq.class,
            io.vavr.collection.Set.class,
            io.vavr.collection.Map.class,
            List.class,
            Set.class,
            Map.class,
            Queue.class,
            Map.Entry.class,
            Tuple.class);

    private final Comparison items;

    CollectionComparison(Comparison items) {
        this.items = items;
    }

    static boolean areAlike(Object written, Object read) {
        if (written.getClass().isArray()) {
            return written instanceof Object[] ? read instanceof Object[] : written.getClass() == read.getClass();
        }
        for (Class<?> family : FAMILIES) {
            if (family.isInstance(written) && family.isInstance(read)) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    Difference compare(Object written, Object read) {
        if (written instanceof Tuple2<?, ?> pair && read instanceof Tuple2<?, ?> other) {
            return ofPairs(pair, other);
        }
        if (written.getClass().isArray() && !(written instanceof Object[])) {
            return Comparison.sameIf(Objects.deepEquals(written, read), written);
        }
        if (written instanceof Entities<?, ?> table
                && table.size() >= LARGE_TABLE
                && Keys.isEqualsExact(table.keys().get(0).getClass())) {
            return ofTables(Erased.cast(written), Erased.cast(read));
        }
        if (Keys.ignoresCase(written) && !Keys.ignoresCase(read)) {
            return Difference.of("it ignores the case of its keys, and would not after loading");
        }
        boolean saysItsKind = written instanceof io.vavr.collection.Set || written instanceof io.vavr.collection.Map;
        if (items.isStrict && saysItsKind && written.getClass() != read.getClass()) {
            return Comparison.sameIf(false, written);
        }
        Difference difference = inOrder(itemsOf(written), itemsOf(read));
        return difference != null && (isUnordered(written) || isUnordered(read))
                ? inAnyOrder(written, read)
                : difference;
    }

    private @Nullable Difference ofPairs(Tuple2<?, ?> written, Tuple2<?, ?> read) {
        Difference first = items.compare(written._1(), read._1());
        return first != null ? first : items.compare(written._2(), read._2());
    }

    /** Versions of one table share most of their rows, which then need no look. */
    private @Nullable Difference ofTables(Entities<Object, Object> written, Entities<Object, Object> read) {
        RowChanges<Object, Object> changes = read.changesSince(written);
        if (!changes.added().isEmpty()
                || !changes.removed().isEmpty()
                || !changes.moved().isEmpty()) {
            return inOrder(written, read);
        }
        for (Object key : changes.updated()) {
            Difference difference =
                    items.compare(written.get(key).get(), read.get(key).get());
            if (difference != null) {
                return difference.under(written.indexOf(key));
            }
        }
        return null;
    }

    private static Iterable<?> itemsOf(Object collection) {
        if (collection instanceof Map<?, ?> map) {
            return map.entrySet();
        }
        if (collection instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), entry.getValue());
        }
        if (collection instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return collection instanceof Tuple tuple ? tuple.toSeq() : (Iterable<?>) collection;
    }

    private boolean isUnordered(Object collection) {
        if (items.isStrict && (collection instanceof LinkedHashSet || collection instanceof LinkedHashMap)) {
            return false;
        }
        return collection instanceof Set
                || collection instanceof Map
                || collection instanceof PriorityQueue
                || collection instanceof io.vavr.collection.HashSet
                || collection instanceof io.vavr.collection.HashMap;
    }

    private @Nullable Difference inOrder(Iterable<?> written, Iterable<?> read) {
        Iterator<?> others = read.iterator();
        int index = 0;
        for (Object item : written) {
            if (!others.hasNext()) {
                return Difference.of("some of its items would be lost");
            }
            Difference difference = items.compare(item, others.next());
            if (difference != null) {
                return difference.under(index);
            }
            index++;
        }
        return others.hasNext() ? Difference.of("it would come back with more items") : null;
    }

    /** Pairs the items by {@code equals} where they have one, and searches for the rest. */
    private @Nullable Difference inAnyOrder(Object written, Object read) {
        Map<@Nullable Object, @Nullable Object> byKey = new LinkedHashMap<>();
        List<@Nullable Object> unpaired = new ArrayList<>();
        for (Object item : itemsOf(read)) {
            if (byKey.putIfAbsent(keyOf(item, read), item) != null) {
                unpaired.add(item);
            }
        }
        List<@Nullable Object> strangers = new ArrayList<>();
        for (Object item : itemsOf(written)) {
            if (!byKey.containsKey(keyOf(item, written))) {
                strangers.add(item);
                continue;
            }
            Difference difference = items.compare(item, byKey.remove(keyOf(item, written)));
            if (difference != null) {
                return difference;
            }
        }
        unpaired.addAll(byKey.values());
        for (Object stranger : strangers) {
            int match = 0;
            while (match < unpaired.size() && items.compare(stranger, unpaired.get(match)) != null) {
                match++;
            }
            if (match == unpaired.size()) {
                return Difference.of("one of its keys or members would come back changed, or be lost");
            }
            unpaired.remove(match);
        }
        return Comparison.sameIf(unpaired.isEmpty(), written);
    }

    private static @Nullable Object keyOf(@Nullable Object item, Object collection) {
        if (collection instanceof Map && item instanceof Map.Entry<?, ?> entry) {
            return entry.getKey();
        }
        return collection instanceof io.vavr.collection.Map && item instanceof Tuple2<?, ?> entry ? entry._1() : item;
    }
}
