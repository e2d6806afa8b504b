package dev.weir.persistence.files;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.PackedHistories;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import io.vavr.control.Option;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A snapshot that has been found to be JSON with the right envelope. Its state is still in the file.
 *
 * @param fingerprint that of the state
 * @param stateOffset where the state's bracket is, or -1 if it has none or the file is not UTF-8
 */
record Snapshot(Path file, Header header, String fingerprint, long stateOffset) {
    static final String STATE = "state";
    static final String HISTORIES = "histories";

    /** What the outermost object has, with null for the state. */
    private record Envelope(ObjectNode members, String fingerprint, long stateOffset) {}

    /** With the fingerprint of a file that is byte for byte as Weir wrote it, only the start has to be read. */
    static Snapshot read(Path file, Option<String> knownFingerprint) {
        Envelope envelope = scanned(file, in -> readEnvelope(in, knownFingerprint));
        ObjectNode members = envelope.members;
        Header header = Header.read(members, file);
        boolean isPacked = members.path(Header.FORMAT).asInt() >= Header.WITH_HISTORIES;
        if (knownFingerprint.isEmpty()) {
            if (!members.has(STATE) || members.size() != (isPacked ? 5 : 4) || isPacked != members.has(HISTORIES)) {
                throw Problems.loading(
                        file,
                        "at the root there must be weirFormat, schemaVersion, generation, state and, in format 2, histories,"
                                + " and nothing else. Your data belongs under state.",
                        null);
            }
            if (isPacked) {
                requireSameOutlines(file, members.get(HISTORIES));
            }
        }
        return new Snapshot(file, header, envelope.fingerprint, envelope.stateOffset);
    }

    private static Envelope readEnvelope(JsonParser in, Option<String> knownFingerprint) {
        ObjectNode members = JsonNodeFactory.instance.objectNode();
        String fingerprint = "";
        long offset = -1;
        boolean isObject = in.hasToken(JsonToken.START_OBJECT);
        for (String name = isObject ? in.nextName() : null; name != null; name = in.nextName()) {
            if (members.has(name)) {
                throw JsonText.repeatedName(in);
            }
            boolean hasBracket = in.nextToken().isStructStart();
            if (!name.equals(STATE)) {
                members.set(name, JsonText.read(in));
                continue;
            }
            members.putNull(STATE);
            offset = hasBracket ? in.currentTokenLocation().getByteOffset() : -1;
            if (knownFingerprint.isDefined()) {
                return new Envelope(members, knownFingerprint.get(), offset);
            }
            fingerprint = Fingerprint.of(in);
        }
        if (!isObject) {
            in.skipChildren();
        }
        JsonText.requireEnd(in);
        return new Envelope(members, fingerprint, offset);
    }

    private static void requireSameOutlines(Path file, JsonNode histories) {
        Map<String, String> found = scanned(file, Outlines::of);
        for (JsonNode history : histories) {
            String path = "/" + STATE + history.path("path").asString("");
            if (found.containsKey(path)
                    && !found.get(path).equals(history.path("outline").asString(""))) {
                throw Problems.loading(
                        file,
                        "the undo history at " + path.replaceAll("\\p{Cc}", "?")
                                + " was edited, and its steps would now change other items. Undo the edit, or set its \"steps\""
                                + " to [], which forgets what could be undone.",
                        null);
            }
        }
    }

    private static <T> T scanned(Path file, Function<JsonParser, T> reading) {
        try {
            return JsonText.scan(() -> Files.newInputStream(file), reading);
        } catch (StateJsonException failure) {
            throw Problems.loading(file, failure.getMessage() + " Or restore the folder from a backup.", failure);
        }
    }

    /** A text that starts with the state. None if the state can be had only as a tree. */
    Option<JsonSource> stateText() {
        return Option.when(stateOffset >= 0, () -> textFrom(file, stateOffset));
    }

    static JsonSource textFrom(Path file, long offset) {
        return () -> {
            SeekableByteChannel channel = Files.newByteChannel(file);
            return Channels.newInputStream(channel.position(offset));
        };
    }

    /** With its histories unpacked. */
    JsonNode stateTree() {
        JsonNode whole = scanned(file, JsonText::read);
        List<String> histories = whole.path(HISTORIES)
                .valueStream()
                .map(history -> history.path("path").asString(""))
                .toList();
        try {
            return PackedHistories.unpack(whole.path(STATE), histories);
        } catch (StateJsonException | IllegalArgumentException failure) {
            throw Problems.loading(
                    file,
                    "the steps of an undo history do not fit it. Restore the file, or set \"steps\" to [], which forgets what"
                            + " could be undone.",
                    failure);
        }
    }
}
