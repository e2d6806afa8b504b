package dev.weir.json.binding;

import java.util.AbstractSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/**
 * {@code Set.copyOf} and {@code Map.copyOf} deal their items anew for every size, and in every run. Taking that order
 * seriously would make each edit a whole new collection.
 */
public final class HashedOrder {
    private HashedOrder() {}

    private static boolean isShuffled(Object collection) {
        return collection.getClass().getName().startsWith("java.util.ImmutableCollections$");
    }

    /** Tells whether the map's order means nothing. */
    public static boolean isOf(Map<?, ?> map) {
        return isShuffled(map) || map.getClass() == HashMap.class || map.getClass() == ConcurrentHashMap.class;
    }

    /** The collection in the order in which it is written: by its hash codes if it is such a set, and else its own. */
    public static Object asWritten(Object collection) {
        if (!(collection instanceof Set<?> set) || !isShuffled(set)) {
            return collection;
        }
        List<Object> sorted = set.stream()
                .map(member -> Map.<Integer, Object>entry(member.hashCode(), member))
                .sorted(Comparator.comparingInt(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .toList();
        return new AbstractSet<Object>() {
            @Override
            public Iterator<Object> iterator() {
                return sorted.iterator();
            }

            @Override
            public int size() {
                return sorted.size();
            }
        };
    }

    static final class SetWriter extends ForwardingWriter {
        SetWriter(ValueSerializer<?> wrapped) {
            super(wrapped);
        }

        @Override
        ValueSerializer<?> around(ValueSerializer<?> delegate) {
            return new SetWriter(delegate);
        }

        @Override
        public void serialize(Object set, JsonGenerator out, SerializationContext context) {
            super.serialize(asWritten(set), out, context);
        }
    }
}
