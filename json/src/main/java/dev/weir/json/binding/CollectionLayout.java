package dev.weir.json.binding;

import dev.weir.json.text.Pointers;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.collection.Traversable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * How a declared collection type is laid out in JSON. Writer, reader and patches all go by it.
 *
 * @param key null for a sequence or a set
 */
public record CollectionLayout(Class<?> declared, @Nullable JavaType key, JavaType value) {
    static final Set<Class<?>> NAME_TYPES = Set.of(String.class, Integer.class, Long.class, UUID.class);

    /** What one collection looks like. */
    public enum Form {
        /** An array of its elements. */
        ELEMENTS,
        /** An array of objects with a key and a value. */
        ENTRIES,
        /** An object, for a map whose order means nothing and whose keys make good names. */
        MEMBERS
    }

    /** Null unless the type is one of the collections. */
    static @Nullable CollectionLayout of(JavaType type) {
        CollectionKind kind = CollectionKind.defaultFor(type.getRawClass()).getOrNull();
        if (kind == null) {
            return null;
        }
        Class<?> generic = kind == CollectionKind.ENTITIES
                ? Entities.class
                : kind.hasKeys() ? io.vavr.collection.Map.class : Traversable.class;
        JavaType parameters = type.findSuperType(generic);
        return kind.hasKeys()
                ? new CollectionLayout(
                        type.getRawClass(), parameters.containedTypeOrUnknown(0), parameters.containedTypeOrUnknown(1))
                : new CollectionLayout(type.getRawClass(), null, parameters.containedTypeOrUnknown(0));
    }

    public Form formOf(Object collection) {
        CollectionKind kind = CollectionKind.of(collection);
        if (key == null) {
            return Form.ELEMENTS;
        }
        boolean named = (kind == CollectionKind.HASH_MAP || kind == CollectionKind.TREE_MAP)
                && (NAME_TYPES.contains(key.getRawClass()) || key.isEnumType());
        if (!named) {
            return Form.ENTRIES;
        }
        io.vavr.collection.Map<Object, Object> map = Erased.cast(collection);
        boolean clashes = (key.hasRawClass(String.class)
                        && Arrays.stream(CollectionKind.values())
                                .map(CollectionKind::tag)
                                .anyMatch(map::containsKey))
                || (kind == CollectionKind.HASH_MAP && map.containsKey(Erased.cast(null)));
        return clashes ? Form.ENTRIES : Form.MEMBERS;
    }

    public static String nameOf(Object key) {
        return key instanceof Enum<?> constant ? constant.name() : key.toString();
    }

    /** The inverse of {@link #nameOf}, or null if no key has exactly this name. */
    public static @Nullable Object keyNamed(String name, JavaType type) {
        try {
            Object key = name;
            if (type.isEnumType()) {
                key = CollectionReader.constant(type, name);
            } else if (type.hasRawClass(Integer.class)) {
                key = Integer.valueOf(name);
            } else if (type.hasRawClass(Long.class)) {
                key = Long.valueOf(name);
            } else if (type.hasRawClass(UUID.class)) {
                key = UUID.fromString(name);
            }
            return nameOf(key).equals(name) ? key : null;
        } catch (IllegalArgumentException | BindingException noKey) {
            return null;
        }
    }

    /** The name of the member that wraps the collection's items, if there is one. */
    public @Nullable String tagOf(Object collection) {
        return isTagged(collection) ? CollectionKind.of(collection).tag() : null;
    }

    /** A collection of the same kind as the sample. */
    public static Object buildLike(Object sample, List<Object> items) {
        return CollectionKind.of(sample).build(items);
    }

    /** Tells whether the keys decide the order of this set or map, so that an item is found by its key alone. */
    public static boolean isOrderedByKey(Object collection) {
        return isOrderedByHash(collection)
                || collection instanceof io.vavr.collection.TreeSet
                || collection instanceof io.vavr.collection.TreeMap;
    }

    /** Such an order may be another in the next run. */
    public static boolean isOrderedByHash(Object collection) {
        return collection instanceof io.vavr.collection.HashSet || collection instanceof io.vavr.collection.HashMap;
    }

    /** Tells whether the collection must say its kind, because the declared type would be read as another. */
    boolean isTagged(Object collection) {
        CollectionKind kind = CollectionKind.of(collection);
        return !kind.isSequence() && kind != defaultKind();
    }

    CollectionKind defaultKind() {
        return CollectionKind.defaultFor(declared).get();
    }

    /** Where the items of two collections both lie below the collection's place, or null if they look different. */
    public @Nullable String commonItemsPath(String path, Object one, Object other) {
        boolean alike = (CollectionKind.of(one) == CollectionKind.of(other)
                        || CollectionKind.of(one).isSequence())
                && hasNaturalOrder(other)
                && formOf(one) == formOf(other);
        if (!alike) {
            return null;
        }
        return isTagged(other) ? Pointers.child(path, CollectionKind.of(other).tag()) : path;
    }

    public static boolean hasNaturalOrder(Object collection) {
        Comparator<?> order = null;
        if (collection instanceof io.vavr.collection.SortedSet<?> set) {
            order = set.comparator();
        } else if (collection instanceof io.vavr.collection.SortedMap<?, ?> map) {
            order = map.comparator();
        } else if (collection instanceof SortedSet<?> set) {
            order = set.comparator();
        } else if (collection instanceof SortedMap<?, ?> map) {
            order = map.comparator();
        } else if (collection instanceof PriorityQueue<?> queue) {
            order = queue.comparator();
        }
        return order == null
                || order.equals(Comparator.naturalOrder())
                || order.equals(io.vavr.collection.TreeSet.empty().comparator());
    }
}
