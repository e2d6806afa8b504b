package dev.weir.persistence.files;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import dev.weir.persistence.PersistenceException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A journal as read from its file: a line with the header, and then a line for each patch. Every line is a JSON object
 * whose first field is a checksum of the rest of the line.
 *
 * @param header null if even that is missing or torn
 * @param fingerprint that of the snapshot which the patches are for
 * @param tornLine the number of a last line that was dropped, or 0
 * @param appendable whether the file is exactly as Weir leaves it, so that more lines can follow
 */
record Journal(@Nullable Header header, String fingerprint, List<Entry> entries, int tornLine, boolean appendable) {
    static final Journal NONE = new Journal(null, "", List.of(), 0, false);

    private static final String START = "{\"crc\":\"";
    private static final int BODY = START.length() + "12345678\",".length();

    /** A patch, and the line that it stands on. */
    record Entry(int line, ArrayNode patch) {}

    static byte[] headerLine(Header header, JsonNode state) {
        return line(header.toJson().put("snapshot", Fingerprint.of(state)));
    }

    static byte[] patchLine(long number, ArrayNode patch) {
        return line(JsonNodeFactory.instance.objectNode().put("number", number).set("patch", patch));
    }

    private static byte[] line(ObjectNode fields) {
        String body = new String(JsonText.compact(fields), StandardCharsets.UTF_8).substring(1);
        return (START + checksum(body) + "\"," + body + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static String checksum(String body) {
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static boolean isIntact(String line) {
        return line.length() > BODY && line.startsWith(START + checksum(line.substring(BODY)) + "\",");
    }

    static Journal read(Path file, byte[] bytes) {
        String text = decode(bytes);
        List<String> lines = text.stripTrailing().lines().map(String::strip).toList();
        Header header = null;
        String fingerprint = "";
        List<Entry> entries = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            if (line.isEmpty()) {
                continue;
            }
            if (!isIntact(line)) {
                if (number < lines.size() || swallowedAnother(line)) {
                    throw damaged(file, number, "does not match its checksum", null);
                }
                return new Journal(header, fingerprint, entries, number, false);
            }
            JsonNode json = parse(line, file, number);
            if (header == null) {
                header = Header.read(json, file);
                fingerprint = json.path("snapshot").stringValue("");
            } else if (json.path("number").asLong(0) == entries.size() + 1L
                    && json.get("patch") instanceof ArrayNode patch) {
                entries.add(new Entry(number, patch));
            } else {
                throw damaged(
                        file,
                        number,
                        "is not patch number " + (entries.size() + 1) + ", so a line is missing or repeated",
                        null);
            }
        }
        return new Journal(
                header,
                fingerprint,
                entries,
                0,
                header != null && bytes[0] == '{' && bytes[1] != 0 && text.endsWith("}\n"));
    }

    private static JsonNode parse(String line, Path file, int number) {
        try {
            return JsonText.parse(line.getBytes(StandardCharsets.UTF_8));
        } catch (StateJsonException failure) {
            throw damaged(file, number, "is not JSON", failure);
        }
    }

    /** A damaged line break makes the last two records look like one torn one. */
    private static boolean swallowedAnother(String line) {
        int start = line.lastIndexOf(START);
        return start > 0 && isIntact(line.substring(start));
    }

    /** Weir writes UTF-8, but a file that went through an editor or a copying tool may come back otherwise. */
    private static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length > 1) {
            int start = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (start == 0xFFFE || start == '{' << 8) {
                charset = StandardCharsets.UTF_16LE;
            } else if (start == 0xFEFF || start == '{') {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        String text = new String(bytes, charset);
        return !text.isEmpty() && text.charAt(0) == 0xFEFF ? text.substring(1) : text;
    }

    static PersistenceException damaged(Path file, int line, String fault, @Nullable Throwable cause) {
        return Problems.loading(
                file,
                "line " + line + " " + fault
                        + ". To keep what came before it, copy the folder, and then delete that line and all after it.",
                cause);
    }

    /** Patches the state in place. */
    JsonNode applyTo(JsonNode state, Path file) {
        PatchTarget target = new PatchTarget(state);
        for (Entry entry : entries) {
            try {
                target.apply(entry.patch);
            } catch (StateJsonException failure) {
                throw damaged(file, entry.line, "does not fit the snapshot", failure);
            }
        }
        return target.document();
    }
}
