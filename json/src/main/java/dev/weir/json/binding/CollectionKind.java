package dev.weir.json.binding;

import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.CharSeq;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.IndexedSeq;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Queue;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The collections that have a JSON form. For a declared interface, the first that fits it is the default. */
enum CollectionKind {
    VECTOR(Vector.class, Vector::ofAll),
    LIST(io.vavr.collection.List.class, io.vavr.collection.List::ofAll),
    ARRAY(Array.class, Array::ofAll),
    QUEUE(Queue.class, Queue::ofAll),
    STREAM(Stream.class, Stream::ofAll),
    CHAR_SEQ(CharSeq.class, items -> CharSeq.ofAll(Erased.<List<Character>>cast(items))),
    HASH_SET(HashSet.class, HashSet::ofAll),
    LINKED_HASH_SET(LinkedHashSet.class, LinkedHashSet::ofAll),
    TREE_SET(TreeSet.class, items -> TreeSet.ofAll(Erased.<List<String>>cast(items))),
    HASH_MAP(HashMap.class, items -> HashMap.ofEntries(entries(items))),
    LINKED_HASH_MAP(LinkedHashMap.class, items -> LinkedHashMap.ofEntries(entries(items))),
    TREE_MAP(TreeMap.class, items -> TreeMap.ofEntries(Erased.<List<Tuple2<String, Object>>>cast(items))),
    ENTITIES(Entities.class, items -> Entities.empty().putAll(entries(items)));

    private static final CollectionKind[] ALL = values();

    final Class<?> type;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a stateless lambda.
    private final Function<List<Object>, Iterable<?>> factory;

    CollectionKind(Class<?> type, Function<List<Object>, Iterable<?>> factory) {
        this.type = type;
        this.factory = factory;
    }

    private static List<Tuple2<Object, Object>> entries(List<Object> items) {
        return Erased.cast(items);
    }

    static Option<CollectionKind> defaultFor(Class<?> declared) {
        boolean collection = Seq.class.isAssignableFrom(declared)
                || io.vavr.collection.Set.class.isAssignableFrom(declared)
                || io.vavr.collection.Map.class.isAssignableFrom(declared)
                || Entities.class.isAssignableFrom(declared);
        return isView(declared)
                ? Option.some(VECTOR)
                : Vector.of(values()).find(kind -> collection && kind.fits(declared));
    }

    /** A sequence whose class nobody can declare, such as a watched list of the request cache, counts as a vector. */
    private static boolean isView(Class<?> type) {
        return IndexedSeq.class.isAssignableFrom(type) && !Modifier.isPublic(type.getModifiers());
    }

    static CollectionKind of(Object collection) {
        for (CollectionKind kind : ALL) {
            if (kind.type.isInstance(collection)) {
                return kind;
            }
        }
        if (isView(collection.getClass())) {
            return VECTOR;
        }
        throw new BindingException(collection.getClass().getName() + " is no collection of Vavr's. Copy it into one");
    }

    /** The name of the one member that wraps a collection which has to say its kind. */
    String tag() {
        return "$" + type.getSimpleName();
    }

    static Option<CollectionKind> tagged(@Nullable String name) {
        return Vector.of(values()).find(kind -> kind.tag().equals(name));
    }

    boolean fits(Class<?> declared) {
        return declared.isAssignableFrom(type) || type.isAssignableFrom(declared);
    }

    boolean hasKeys() {
        return this == ENTITIES || io.vavr.collection.Map.class.isAssignableFrom(type);
    }

    /** Sequences of different kinds are equal and keep their order, so it does no harm to read one as another. */
    boolean isSequence() {
        return Seq.class.isAssignableFrom(type);
    }

    Iterable<?> build(List<Object> items) {
        Iterable<?> collection;
        try {
            collection = factory.apply(items);
        } catch (NullPointerException | ClassCastException unfit) {
            throw BindingException.ofShape(
                    "elements that a " + type.getSimpleName() + " can hold, but one is null or has no natural order");
        }
        if (sizeOf(collection) != items.size()) {
            throw BindingException.ofRepeat();
        }
        return collection;
    }

    static int sizeOf(Object collection) {
        return collection instanceof Entities<?, ?> table
                ? table.size()
                : ((io.vavr.collection.Traversable<?>) collection).size();
    }
}
