package dev.weir.persistence.files;

import java.util.HexFormat;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Ties a journal to the content of its snapshot. Layout, encoding, the order of members and the spelling of numbers do
 * not count. It is part of the format, so it rests only on hash codes that Java specifies.
 */
final class Fingerprint {
    private static final long FACTOR = 1_000_003;

    private Fingerprint() {}

    static String of(JsonNode state) {
        return HexFormat.of().toHexDigits(hash(state));
    }

    private static long hash(JsonNode node) {
        long hash = node.isArray() ? 1 : 2;
        if (node.isArray()) {
            for (JsonNode element : node) {
                hash = hash * FACTOR + mix(hash(element));
            }
        } else if (node.isObject()) {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                hash += mix(member.getKey().hashCode() * FACTOR + hash(member.getValue()));
            }
        } else if (node.isNumber()) {
            hash = Double.doubleToLongBits(node.numberValue().doubleValue());
        } else {
            hash = (node.isNull() ? "null" : node.asString()).hashCode();
        }
        return hash;
    }

    private static long mix(long value) {
        long spread = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 32);
    }
}
