package dev.weir.persistence.files;

import dev.weir.json.text.JsonText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Ties a journal to the content of its snapshot. Layout, encoding, the order of members and the spelling of numbers do
 * not count. It is part of the format, so it rests only on hash codes that Java specifies.
 */
final class Fingerprint {
    private static final long FACTOR = 1_000_003;

    /** Up to this many names are quicker to search than to hash. */
    private static final int FEW_NAMES = 16;

    private Fingerprint() {}

    /** Reads the value that starts at the current token, and refuses a repeated name in it. */
    static String of(JsonParser state) {
        return HexFormat.of().toHexDigits(hash(state));
    }

    private static long hash(JsonParser in) {
        return switch (in.currentToken()) {
            case START_ARRAY -> {
                long hash = 1;
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    hash = hash * FACTOR + mix(hash(in));
                }
                yield hash;
            }
            case START_OBJECT -> hashMembers(in);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                Double.doubleToLongBits(JsonText.read(in).numberValue().doubleValue());
            default -> in.getString().hashCode();
        };
    }

    private static long hashMembers(JsonParser in) {
        long hash = 2;
        Collection<String> names = new ArrayList<>();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            if (names.contains(name)) {
                throw JsonText.repeatedName(in);
            }
            names = names.size() == FEW_NAMES ? new HashSet<>(names) : names;
            names.add(name);
            in.nextToken();
            hash += mix(name.hashCode() * FACTOR + hash(in));
        }
        return hash;
    }

    static long mix(long value) {
        long spread = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 32);
    }
}
