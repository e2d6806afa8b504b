package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/** How the value at one place of a document is written and read, so that this can be done without the rest. */
public interface Part {
    void write(@Nullable Object value, JsonGenerator out, SerializationContext context);

    /** Reads the value that starts at the parser's current token. */
    @Nullable
    Object read(JsonParser in, DeserializationContext context);
}
