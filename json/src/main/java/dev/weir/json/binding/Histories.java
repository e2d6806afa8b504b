package dev.weir.json.binding;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;

/**
 * What is done about the store's undo histories, whose versions have nearly everything in common. One is in force while a
 * value is written or read. They are known by name, because this module does not depend on the store.
 */
public interface Histories {
    static boolean isHistory(Class<?> type) {
        return type.getName().equals("dev.weir.store.Undoable");
    }

    static @Nullable Histories of(DatabindContext context) {
        return (Histories) context.getAttribute(Histories.class);
    }

    /** Writes a history. {@code plain} writes one as the record that it is. */
    default void write(JavaType type, Object history, JsonGenerator out, Consumer<Object> plain) {
        plain.accept(history);
    }

    /** Reads a history. {@code plain} reads one as the record that it is, from its brace or its first name on. */
    Object read(JavaType type, JsonParser in, DeserializationContext context, Supplier<Object> plain);

    /** The version that was read, with its neighbour's instances wherever they are the same. */
    @Nullable
    Object share(JavaType type, @Nullable Object neighbour, @Nullable Object read);
}
