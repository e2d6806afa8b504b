package dev.weir.json.stored;

import dev.weir.json.StateJsonException;
import dev.weir.json.apply.Patcher;
import dev.weir.json.apply.Unreachable;
import dev.weir.json.binding.Codec;
import dev.weir.json.binding.Histories;
import dev.weir.json.binding.Part;
import dev.weir.json.compare.Comparison;
import dev.weir.json.patch.Differ;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.collection.Vector;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;

/** Reads undo histories that are written out in full, and makes their versions share again what they have in common. */
public class SharedHistories implements Histories {
    final Codec codec;

    public SharedHistories(Codec codec) {
        this.codec = codec;
    }

    @Override
    public Object read(JavaType type, JsonParser in, DeserializationContext context, Supplier<Object> plain) {
        Object history = plain.get();
        HistoryParts parts = HistoryParts.of(codec, type, history);
        if (parts == null) {
            return history;
        }
        // The past and the future have each been shared within themselves, as they were read.
        Object present = share(parts.versionType(), parts.past().lastOption().getOrNull(), parts.present());
        Vector<Object> future =
                parts.future().scanLeft(present, (earlier, next) -> share(parts.versionType(), earlier, next));
        return parts.with(parts.past(), present, future.tail());
    }

    @Override
    public final @Nullable Object share(JavaType type, @Nullable Object neighbour, @Nullable Object read) {
        if (neighbour == null || read == null || StandardEquality.isValueLike(read)) {
            return read;
        }
        try {
            Part part = codec.partOf(type);
            Patcher patcher = new Patcher(codec, part, neighbour, false);
            Differ.diffUnshared(
                    codec,
                    part,
                    neighbour,
                    read,
                    operation -> patcher.applyWhole(
                            operation.toTree(), (place, tree) -> codec.read(place, tree, false, null)));
            Object shared = patcher.result();
            return Comparison.isIdentical(read, shared) ? shared : read;
        } catch (Unreachable | StateJsonException | JacksonException unshareable) {
            // It only takes more memory as it is.
            return read;
        }
    }
}
