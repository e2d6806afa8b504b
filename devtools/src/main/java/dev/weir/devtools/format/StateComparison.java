package dev.weir.devtools.format;

import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Compares recorded states with replayed ones. A redacted field matches anything. */
final class StateComparison {
    /** Successive states share most of their nodes, on both sides, so a pair is compared only once. */
    private final IdentityHashMap<JsonNode, JsonNode> matched = new IdentityHashMap<>();

    /** The JSON Pointer of the first place where they differ. */
    @SuppressWarnings("ReferenceEquality") // Being the same node is the point.
    Option<String> firstDifference(JsonNode recorded, JsonNode actual) {
        if (recorded.equals(Secrets.REDACTED) || (actual.equals(Secrets.REDACTED) && !recorded.isMissingNode())) {
            return Option.none();
        }
        if (PackedStates.isPacked(recorded) || PackedStates.isPacked(actual)) {
            // The nodes that unpacking makes never come again, and are not worth remembering.
            return new StateComparison().firstDifference(inFull(recorded), inFull(actual));
        }
        if (!recorded.isContainer() || recorded.getNodeType() != actual.getNodeType()) {
            return Option.when(!JsonText.sameScalar(recorded, actual), "");
        }
        if (matched.get(recorded) == actual) {
            return Option.none();
        }
        Option<String> place = recorded.isArray() ? inElements(recorded, actual) : inMembers(recorded, actual);
        if (place.isEmpty()) {
            matched.put(recorded, actual);
        }
        return place;
    }

    private static JsonNode inFull(JsonNode history) {
        return PackedStates.isPacked(history) ? PackedStates.unpacked(history) : history;
    }

    private Option<String> inElements(JsonNode recorded, JsonNode actual) {
        for (int i = 0; i < Math.max(recorded.size(), actual.size()); i++) {
            Option<String> rest = firstDifference(recorded.path(i), actual.path(i));
            if (rest.isDefined()) {
                return Option.some(Pointers.child("", i) + rest.get());
            }
        }
        return Option.none();
    }

    private Option<String> inMembers(JsonNode recorded, JsonNode actual) {
        Set<String> names = new LinkedHashSet<>(recorded.propertyNames());
        names.addAll(actual.propertyNames());
        for (String name : names) {
            Option<String> rest = firstDifference(recorded.path(name), actual.path(name));
            if (rest.isDefined()) {
                return Option.some(Pointers.child("", name) + rest.get());
            }
        }
        return Option.none();
    }
}
