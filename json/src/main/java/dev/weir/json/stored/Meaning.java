package dev.weir.json.stored;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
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

    /** The texts and numbers that the first text has in a history's other versions, and the second has not shown yet. */
    private final Set<Long> missing = new HashSet<>();

    private boolean isSecond;
    private int depthInVersions;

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
     * Tells whether the second text says all that the first does. That also overlooks a member that is null, as a new optional
     * field is, and the order of the arrays in these places. The steps of an undo history can be spelled in many ways, so of
     * its other versions only each text and number must still be there.
     */
    static boolean isKept(Text first, Text second, Set<Place> unordered) {
        Meaning meaning = new Meaning(unordered);
        long said = first.scan(meaning::hash);
        meaning.isSecond = true;
        return second.scan(meaning::hash) == said && meaning.missing.isEmpty();
    }

    /** Runs a hashing on a parser that stands at a value's first token. */
    interface Text {
        long scan(Function<JsonParser, Long> hashing);
    }

    private long noted(long scalar) {
        if (isSecond && !missing.isEmpty()) {
            missing.remove(scalar);
        } else if (!isSecond && depthInVersions > 0) {
            missing.add(scalar);
        }
        return scalar;
    }

    private long hashVersions(JsonParser in) {
        depthInVersions++;
        long hash = hash(in);
        depthInVersions--;
        return hash;
    }

    private long hash(JsonParser in) {
        return switch (in.currentToken()) {
            case START_OBJECT -> hashObject(in);
            case START_ARRAY -> hashArray(in);
            case VALUE_STRING -> noted(hash(1, in.getString()));
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                noted(hash(2, in.getDecimalValue().stripTrailingZeros().toString()));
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
            boolean isVersions =
                    unordered != null && (name.equalsIgnoreCase("past") || name.equalsIgnoreCase("future"));
            long member = mix(hash(isVersions ? hashVersions(in) : hash(in), name));
            isHistory |= name.equalsIgnoreCase("present");
            if (unordered == null) {
                hash += member;
            } else if (isVersions) {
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
            if (name.equals(PackedHistories.STEPS) && in.hasToken(JsonToken.START_ARRAY)) {
                noteSteps(in);
            } else {
                hash += hash(in);
            }
        }
        in.nextToken();
        return hash;
    }

    private void noteSteps(JsonParser in) {
        while (in.nextToken() == JsonToken.START_OBJECT) {
            for (String name = in.nextName(); name != null; name = in.nextName()) {
                in.nextToken();
                if (name.equals("value")) {
                    hashVersions(in);
                } else {
                    in.skipChildren();
                }
            }
        }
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
