package dev.weir.json.binding;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/**
 * The large collections that one writing met, by their places. Reading back compares such a collection item by item, and
 * hands on the original, so that checking a state needs no second copy of it.
 */
final class LargeCollections {
    private static final int LARGE = 256;

    private final Map<String, Iterable<?>> byPath = new HashMap<>();

    /** Spares the small collections in each row the making of a path. */
    private final BitSet depths = new BitSet();

    /** Call it once the collection's bracket is written. */
    static void note(Iterable<?> collection, JsonGenerator out, SerializationContext context) {
        if (CollectionKind.sizeOf(collection) >= LARGE
                && context.getAttribute(LargeCollections.class) instanceof LargeCollections large) {
            large.byPath.put(out.streamWriteContext().pathAsPointer().toString(), collection);
            large.depths.set(out.streamWriteContext().getNestingDepth());
        }
    }

    /** The collection that was written where the parser has just read a bracket, if this is a reading back. */
    static @Nullable Iterable<?> writtenAt(JsonParser in, DeserializationContext context) {
        if (context.getAttribute(LargeCollections.class) instanceof LargeCollections large
                && large.depths.get(in.streamReadContext().getNestingDepth())) {
            TokenStreamContext around = in.streamReadContext().getParent();
            return around == null
                    ? null
                    : large.byPath.get(around.pathAsPointer().toString());
        }
        return null;
    }
}
