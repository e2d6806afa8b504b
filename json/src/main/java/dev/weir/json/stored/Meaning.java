package dev.weir.json.stored;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;

/**
 * A hash of what a JSON text means as a value, which tells whether a value that was read is still all that the text said.
 * Layout, the order of members and the spelling of numbers never count.
 */
final class Meaning {
    private static final long PRIME = 0x100000001B3L;

    /** Null if the texts must be the same tree. */
    private final @Nullable Set<Place> unordered;

    /** Where arrays stand, loosely: by the names on the way, so all rows of a table have one place for each field. */
    record Place(int hash) {
        static Place of(TokenStreamContext array) {
            int hash = 0;
            for (TokenStreamContext owner = array.getParent(); owner != null; owner = owner.getParent()) {
                String name = owner.inObject() ? owner.currentName() : null;
                // A packed history adds two names, and a plain one has neither.
                boolean counts = name != null && !name.equals(PackedHistories.MARK) && !name.equals("value");
                hash = counts ? 31 * hash + Objects.hashCode(name) : hash;
            }
            return new Place(hash);
        }
    }

    private Meaning(@Nullable Set<Place> unordered) {
        this.unordered = unordered;
    }

    static long ofTree(JsonParser in) {
        return new Meaning(null).hash(in);
    }

    /**
     * Also overlooks a member that is null, as a new optional field is, and the order of the arrays in these places. Of an
     * undo history only the present counts, since its steps can be spelled in many ways.
     */
    static long ofValue(JsonParser in, Set<Place> unordered) {
        return new Meaning(unordered).hash(in);
    }

    private long hash(JsonParser in) {
        return switch (in.currentToken()) {
            case START_OBJECT -> hashObject(in);
            case START_ARRAY -> hashArray(in);
            case VALUE_STRING -> hash(1, in.getString());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                hash(2, in.getDecimalValue().stripTrailingZeros().toString());
            default -> hash(3, in.currentToken().name());
        };
    }

    private long hashArray(JsonParser in) {
        boolean isOrdered = unordered == null || !unordered.contains(Place.of(in.streamReadContext()));
        long hash = 4;
        while (in.nextToken() != JsonToken.END_ARRAY) {
            hash = (isOrdered ? hash * PRIME : hash) + mix(hash(in));
        }
        return hash;
    }

    private long hashObject(JsonParser in) {
        long hash = 5;
        long otherVersions = 0;
        boolean isHistory = false;
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            boolean isNull = in.nextToken() == JsonToken.VALUE_NULL;
            if (unordered != null && name.equals(PackedHistories.MARK) && in.hasToken(JsonToken.START_OBJECT)) {
                return hashPacked(in);
            }
            long member = mix(hash(hash(in), name));
            isHistory |= name.equalsIgnoreCase("present");
            if (unordered == null) {
                hash += member;
            } else if (name.equalsIgnoreCase("past") || name.equalsIgnoreCase("future")) {
                otherVersions += member;
            } else if (!isNull) {
                hash += member;
            }
        }
        return isHistory ? hash : hash + otherVersions;
    }

    private long hashPacked(JsonParser in) {
        long hash = 0;
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            in.nextToken();
            long member = hash(in);
            hash += name.equals(PackedHistories.STEPS) ? 0 : member;
        }
        in.nextToken();
        return hash;
    }

    private static long hash(long seed, String text) {
        long hash = mix(seed);
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * PRIME;
        }
        return hash;
    }

    private static long mix(long value) {
        long spread = (value ^ (value >>> 31)) * 0xBF58476D1CE4E5B9L;
        return spread ^ (spread >>> 29);
    }
}
