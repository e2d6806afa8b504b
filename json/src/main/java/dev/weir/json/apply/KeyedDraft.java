package dev.weir.json.apply;

import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.EntryPart;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.compare.Comparison;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A Vavr set or map whose keys decide its order, changed at the cost of the change. An item is found by its name, or by
 * the key that the operation tells. Another tool's patch has only indexes, and takes a copy.
 */
final class KeyedDraft implements Draft {
    private final Drafts drafts;
    private final Part item;
    private final boolean isNamed;
    private final Object original;
    private final Map<@Nullable Object, Slot> opened = new HashMap<>();
    private Object collection;
    private boolean hasUsedKeys;
    private @Nullable ListDraft copy;

    KeyedDraft(Drafts drafts, Part item, boolean isNamed, Object collection) {
        this.drafts = drafts;
        this.item = item;
        this.isNamed = isNamed;
        this.original = collection;
        this.collection = collection;
    }

    /** Null if the step is to be followed by its key. */
    private @Nullable ListDraft byIndex(Step step) {
        if (copy == null && (isNamed || step.key() != null)) {
            hasUsedKeys = true;
            return null;
        }
        if (copy == null) {
            Unreachable.unless(!hasUsedKeys && !(drafts.isWary() && CollectionLayout.isOrderedByHash(collection)));
            copy = drafts.listOf(item, collection);
        }
        return copy;
    }

    private @Nullable Object keyOf(Step step) {
        Part keys = item instanceof EntryPart entry ? entry.key() : item;
        if (!isNamed) {
            return Objects.requireNonNull(step.key()).as(keys);
        }
        Object key = CollectionLayout.keyNamed(step.name(), ((TypedPart) keys).type());
        Unreachable.unless(key != null);
        return key;
    }

    private @Nullable Object presentKeyOf(Step step) {
        Object key = keyOf(step);
        if (has(key)) {
            return key;
        }
        Unreachable.unless(!isNamed);
        // A key without equals is found by its fields.
        Iterator<Object> keys = isMap() ? map().keysIterator() : set().iterator();
        while (keys.hasNext()) {
            Object candidate = keys.next();
            if (Comparison.isSame(key, candidate)) {
                return candidate;
            }
        }
        throw Unreachable.byKey();
    }

    @Override
    public Slot child(Step step) {
        ListDraft list = byIndex(step);
        if (list != null) {
            return list.child(step);
        }
        Slot slot = opened.computeIfAbsent(
                presentKeyOf(step),
                key -> drafts.slot(item, isMap() ? Tuple.of(key, map().get(key).get()) : key));
        return isNamed ? slot.open().child(new Step(EntryPart.VALUE, null)) : slot;
    }

    @Override
    public void add(Step step, Content content) {
        ListDraft list = byIndex(step);
        if (list != null) {
            list.add(step, content);
        } else if (isNamed) {
            Object key = keyOf(step);
            opened.remove(key);
            collection = map().put(key, content.as(((EntryPart) item).value()));
        } else {
            insert(content.as(item));
        }
    }

    private void insert(@Nullable Object added) {
        Tuple2<Object, Object> entry = isMap() ? Erased.cast(added) : null;
        if (has(entry != null ? entry._1() : added)) {
            throw Unreachable.byKey();
        }
        if (entry == null) {
            collection = set().add(added);
        } else {
            Object earlier = Erased.<io.vavr.collection.Map<Object, Object>>cast(original)
                    .getOrElse(entry._1(), null);
            collection = map().put(entry._1(), Drafts.keep(earlier, entry._2()));
        }
    }

    @Override
    public void remove(Step step) {
        ListDraft list = byIndex(step);
        if (list != null) {
            list.remove(step);
        } else {
            Object key = presentKeyOf(step);
            opened.remove(key);
            delete(key);
        }
    }

    private void delete(@Nullable Object key) {
        collection = isMap() ? map().remove(key) : set().remove(key);
    }

    @Override
    public Object build() {
        if (copy != null) {
            return copy.build();
        }
        opened.values().removeIf(slot -> !slot.isChanged());
        opened.keySet().forEach(this::delete);
        opened.values().forEach(slot -> insert(slot.value()));
        return collection;
    }

    private boolean has(@Nullable Object key) {
        return isMap() ? map().containsKey(key) : set().contains(key);
    }

    private boolean isMap() {
        return item instanceof EntryPart;
    }

    private io.vavr.collection.Map<Object, Object> map() {
        return Erased.cast(collection);
    }

    private io.vavr.collection.Set<Object> set() {
        return Erased.cast(collection);
    }
}
