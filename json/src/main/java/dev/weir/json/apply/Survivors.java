package dev.weir.json.apply;

import dev.weir.json.binding.Codec;
import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a collection that replaces another that one's instance of each item that is the same, as after sorting. */
final class Survivors {
    private Survivors() {}

    static @Nullable Object keep(Codec codec, Part part, @Nullable Object earlier, @Nullable Object read) {
        if (earlier instanceof Entities && read instanceof Entities) {
            return ofTables(Erased.cast(earlier), Erased.cast(read));
        }
        if (read == null || !(part instanceof TypedPart typed)) {
            return read;
        }
        if (earlier instanceof Iterable<?> old
                && read instanceof Iterable<?> items
                && items.iterator().hasNext()) {
            JsonShape shape = codec.shapeOf(typed.type(), read);
            if (shape instanceof JsonShape.Items) {
                return CollectionLayout.buildLike(read, ofItems(old, items));
            }
            // Any other class would be made by way of its JSON again.
            if (shape instanceof JsonShape.JdkElements && typed.type().isInterface()) {
                return JdkCollections.of(codec, typed, ofItems(old, items));
            }
        }
        if (earlier instanceof Map<?, ?> old && read.getClass() == LinkedHashMap.class) {
            Map<?, ?> known = new HashMap<>(old);
            Erased.<Map<Object, Object>>cast(read).replaceAll((key, value) -> Drafts.keep(known.get(key), value));
        }
        return read;
    }

    private static List<Object> ofItems(Iterable<?> earlier, Iterable<?> read) {
        Map<Object, Object> known = new HashMap<>();
        earlier.forEach(item -> known.put(item, item));
        List<Object> kept = new ArrayList<>();
        read.forEach(item -> kept.add(Drafts.keep(known.get(item), item)));
        return kept;
    }

    private static Entities<Object, Object> ofTables(Entities<Object, Object> earlier, Entities<Object, Object> read) {
        Entities<Object, Object> kept = read;
        for (Tuple2<Object, Object> row : earlier.size() < read.size() ? earlier : read) {
            kept = kept.update(
                    row._1(), value -> Drafts.keep(earlier.get(row._1()).getOrNull(), value));
        }
        return kept;
    }
}
