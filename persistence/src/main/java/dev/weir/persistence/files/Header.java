package dev.weir.persistence.files;

import java.nio.file.Path;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What both files start with.
 *
 * @param generation counts snapshots; a journal belongs to the snapshot of its generation
 */
public record Header(int schemaVersion, long generation) {
    static final String FORMAT = "weirFormat";
    static final int PLAIN = 1;
    static final int WITH_HISTORIES = 2;

    ObjectNode toJson(int format) {
        return JsonNodeFactory.instance
                .objectNode()
                .put(FORMAT, format)
                .put("schemaVersion", schemaVersion)
                .put("generation", generation);
    }

    static Header read(JsonNode json, Path file) {
        long format = number(json, FORMAT, Long.MAX_VALUE, file);
        if (format > WITH_HISTORIES) {
            throw Problems.loading(
                    file,
                    "it has format " + format + ", and this Weir reads up to " + WITH_HISTORIES + ". Upgrade Weir.",
                    null);
        }
        return new Header(
                (int) number(json, "schemaVersion", Integer.MAX_VALUE, file),
                number(json, "generation", Long.MAX_VALUE - 1, file));
    }

    private static long number(JsonNode json, String name, long max, Path file) {
        JsonNode value = json.path(name);
        if (!value.isIntegralNumber()
                || !value.canConvertToLong()
                || value.longValue() < 1
                || value.longValue() > max) {
            throw Problems.loading(
                    file,
                    "at /" + name + " there is no positive whole number. Put that field back as Weir wrote it.",
                    null);
        }
        return value.longValue();
    }
}
