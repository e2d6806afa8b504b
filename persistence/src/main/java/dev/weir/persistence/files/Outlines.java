package dev.weir.persistence.files;

import dev.weir.json.stored.PackedHistories;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * The steps of a packed history name places in its present. If somebody adds, removes or moves a row there by hand, they
 * would go on to change other rows. So the snapshot keeps a hash of each history's outline: its objects, its arrays and
 * its entries' keys, without the other values. It is part of the format.
 */
final class Outlines {
    private final Map<String, String> byPath = new HashMap<>();

    private Outlines() {}

    /** The outline of each history that has steps, by its path in the parser's document. */
    static Map<String, String> of(JsonParser state) {
        Outlines outlines = new Outlines();
        outlines.hash(state, false);
        return outlines.byPath;
    }

    private long hash(JsonParser in, boolean isKey) {
        if (in.hasToken(JsonToken.START_OBJECT)) {
            return hashMembers(in, isKey);
        }
        if (!in.hasToken(JsonToken.START_ARRAY)) {
            return isKey ? Fingerprint.of(in).hashCode() : 0;
        }
        long hash = 1;
        while (in.nextToken() != JsonToken.END_ARRAY) {
            hash = Fingerprint.mix(hash + 1) + hash(in, isKey);
        }
        return hash;
    }

    private long hashMembers(JsonParser in, boolean isKey) {
        long hash = 2;
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            boolean isPacked = name.equals(PackedHistories.MARK) && in.nextToken() == JsonToken.START_OBJECT;
            if (!name.equals(PackedHistories.MARK)) {
                in.nextToken();
            }
            long member = isPacked ? hashHistory(in) : hash(in, isKey || name.equals("key"));
            hash += member == 0 ? 0 : Fingerprint.mix(name.hashCode() + member);
        }
        return hash;
    }

    private long hashHistory(JsonParser in) {
        String path =
                String.valueOf(in.streamReadContext().getParent().getParent().pathAsPointer());
        long hash = 0;
        boolean hasSteps = false;
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            in.nextToken();
            long member = hash(in, false);
            if (name.equals(PackedHistories.STEPS)) {
                hasSteps = member != 1;
            } else {
                hash += member;
            }
        }
        if (hasSteps) {
            byPath.put(path, HexFormat.of().toHexDigits(hash));
        }
        return hash;
    }
}
