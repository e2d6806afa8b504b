package dev.weir.json.migration;

import dev.weir.json.StateJsonException;
import dev.weir.json.binding.Codec;
import dev.weir.json.classpath.JacksonOnClassPath;
import dev.weir.json.text.JsonText;
import io.vavr.Lazy;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The JSON of a value whose declared type is not known. */
public final class FieldValues {
    private static final Lazy<JsonMapper> MAPPER =
            Lazy.of(() -> new Codec(builder -> builder.addModule(new Undeclared())).mapper());

    private FieldValues() {}

    public static JsonNode treeOf(@Nullable Object value) {
        JacksonOnClassPath.require();
        try {
            return JsonText.parse(MAPPER.get().writeValueAsString(value));
        } catch (JacksonException failure) {
            throw new StateJsonException(
                    "Migration.addField: the value has no JSON form. See the cause, or pass a JsonNode.", failure);
        }
    }
}
