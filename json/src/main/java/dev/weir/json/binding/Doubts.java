package dev.weir.json.binding;

import dev.weir.json.StateJsonException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;

/**
 * The places where one reading found a value in an unusual form, such as a number for an {@code Instant}. That is right
 * if the application writes it so, for which Jackson has a dozen settings, and else it is a guess. Writing the value back
 * tells which. The first case of each kind stands for the others.
 */
final class Doubts {
    private final Map<Kind, Doubt> open = new LinkedHashMap<>();
    private final boolean isOwnText;

    private record Kind(Object reader, JsonToken token) {}

    private record Sighting(@Nullable String name, JsonToken token, String text) {
        static Sighting at(JsonParser in) {
            TokenStreamContext owner = in.streamReadContext();
            while (owner != null && !(owner.inObject() && owner.currentName() != null)) {
                owner = owner.getParent();
            }
            JsonToken token = in.currentToken();
            String text = token.isNumeric()
                    ? in.getDecimalValue().stripTrailingZeros().toString()
                    : in.getString();
            return new Sighting(owner == null ? null : owner.currentName(), token, text);
        }
    }

    private record Doubt(Sighting sighting, String path, Class<?> type) {}

    /** Text that Weir wrote has no foreign spellings, so one of them shows that the type has changed. */
    Doubts(boolean isOwnText) {
        this.isOwnText = isOwnText;
    }

    void note(Object reader, ScalarRules.Fit fit, Class<?> type, JsonParser in) {
        note(new Kind(reader, in.currentToken()), fit, type, in, () -> Sighting.at(in));
    }

    void noteKey(Object reader, ScalarRules.Fit fit, Class<?> type, String name, JsonParser in) {
        JsonToken token = JsonToken.PROPERTY_NAME;
        note(new Kind(reader, token), fit, type, in, () -> new Sighting(name, token, name));
    }

    private void note(Kind kind, ScalarRules.Fit fit, Class<?> type, JsonParser in, Supplier<Sighting> sighting) {
        if (fit == ScalarRules.Fit.UNUSUAL || isOwnText) {
            open.computeIfAbsent(
                    kind,
                    first -> new Doubt(
                            sighting.get(),
                            in.streamReadContext().pathAsPointer().toString(),
                            type));
        }
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    /** Drops the doubts whose values stand in this text as they did in the one that was read. */
    Doubts settleBy(JsonParser writtenBack) {
        while (!open.isEmpty() && writtenBack.nextToken() != null) {
            Sighting seen = Sighting.at(writtenBack);
            open.values().removeIf(doubt -> doubt.sighting.equals(seen));
        }
        return this;
    }

    StateJsonException refusal() {
        Doubt first = open.values().iterator().next();
        return FailureMessages.of(FailureMessages.READING, first.path, FailureMessages.noValueOf(first.type), null);
    }
}
