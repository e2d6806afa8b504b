package dev.weir.json.patch;

import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.EntryPart;
import dev.weir.json.binding.Part;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The patch of a Vavr set or map whose keys decide its order. Two versions are walked side by side, which allocates nothing
 * for what is unchanged.
 */
final class KeyedDiff {
    private final Differ differ;
    private final String path;
    private final Part item;

    /** Whether the JSON is an object, and not an array. */
    private final boolean isNamed;

    private final Cursor before;
    private final Cursor after;

    /** Keys that both have, but in another place, as when their hash codes collide. */
    private final Set<@Nullable Object> displaced = new HashSet<>();

    private int index;
    private int additionsAndRemovals;

    private static final class Cursor {
        final io.vavr.collection.Traversable<Object> collection;
        private final Iterator<?> keys;
        private final @Nullable Iterator<?> values;
        boolean hasItem;

        @Nullable
        Object key;

        @Nullable
        Object value;

        Cursor(Object collection) {
            this.collection = Erased.cast(collection);
            io.vavr.collection.Map<?, ?> map = collection instanceof io.vavr.collection.Map<?, ?> any ? any : null;
            this.keys = map != null ? map.keysIterator() : this.collection.iterator();
            this.values = map != null ? map.valuesIterator() : null;
            advance();
        }

        void advance() {
            hasItem = keys.hasNext();
            key = hasItem ? keys.next() : null;
            value = hasItem && values != null ? values.next() : null;
        }

        boolean has(@Nullable Object wanted) {
            return values == null ? collection.contains(wanted) : asMap().containsKey(wanted);
        }

        io.vavr.collection.Map<Object, Object> asMap() {
            return Erased.cast(collection);
        }
    }

    KeyedDiff(Differ differ, String path, Part item, boolean isNamed, Object before, Object after) {
        this.differ = differ;
        this.path = path;
        this.item = item;
        this.isNamed = isNamed;
        this.before = new Cursor(before);
        this.after = new Cursor(after);
    }

    /** Returns false if replacing the collection is shorter. */
    boolean run() {
        while (before.hasItem || after.hasItem) {
            if (before.hasItem && after.hasItem && Objects.equals(before.key, after.key)) {
                pair();
            } else if (after.hasItem && (!before.hasItem || displaced.contains(after.key) || !before.has(after.key))) {
                add();
            } else {
                remove();
            }
            if (!isNamed && Differ.isMostlyNew(additionsAndRemovals, after.collection.size())) {
                return false;
            }
        }
        return true;
    }

    private void pair() {
        if (!StandardEquality.test(before.value, after.value) || !StandardEquality.test(before.key, after.key)) {
            int mark = differ.patch.size();
            if (!(item instanceof EntryPart entry)) {
                differ.compare(placeOf(after), item, before.key, after.key);
            } else if (isNamed) {
                differ.compare(placeOf(after), entry.value(), before.value, after.value);
            } else {
                differ.compareEntries(
                        placeOf(after), entry, Tuple.of(before.key, before.value), Tuple.of(after.key, after.value));
            }
            locate(mark, before);
        }
        before.advance();
        after.advance();
        index++;
    }

    private void add() {
        String place = placeOf(after);
        int mark = differ.patch.size();
        if (!(item instanceof EntryPart entry)) {
            differ.patch.add(place, differ.write(place, item, after.key));
        } else if (!isNamed) {
            differ.patch.add(place, differ.write(place, item, Tuple.of(after.key, after.value)));
        } else if (displaced.contains(after.key)) {
            differ.compare(place, entry.value(), before.asMap().get(after.key).get(), after.value);
        } else {
            differ.patch.add(place, differ.write(place, entry.value(), after.value));
        }
        locate(mark, after);
        after.advance();
        index++;
        additionsAndRemovals++;
    }

    private void remove() {
        boolean staysElsewhere = after.has(before.key);
        if (staysElsewhere) {
            displaced.add(before.key);
        }
        if (!(isNamed && staysElsewhere)) {
            differ.patch.remove(placeOf(before));
            locate(differ.patch.size() - 1, before);
        }
        before.advance();
        additionsAndRemovals++;
    }

    private String placeOf(Cursor cursor) {
        return isNamed
                ? Pointers.child(path, CollectionLayout.nameOf(Objects.requireNonNull(cursor.key)))
                : Pointers.child(path, index);
    }

    private void locate(int first, Cursor cursor) {
        if (!isNamed) {
            Part key = item instanceof EntryPart entry ? entry.key() : item;
            differ.patch.locate(first, path, () -> differ.writeUnchecked(key, cursor.key));
        }
    }
}
