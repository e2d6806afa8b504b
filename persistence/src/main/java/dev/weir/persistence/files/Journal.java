package dev.weir.persistence.files;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import dev.weir.persistence.PersistenceException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What reading a journal found: a line with the header, and then a line for each patch. Every line is a JSON object whose
 * first field is a checksum of the rest of the line. Only one line is in memory at a time.
 *
 * @param start null if even the header is missing or torn
 * @param tornLine the number of a last line that was dropped, or 0
 * @param appendable whether the file is exactly as Weir leaves it, so that more lines can follow
 */
record Journal(@Nullable Start start, long patches, int tornLine, boolean appendable) {
    static final Journal NONE = new Journal(null, 0, 0, false);

    private static final String START = "{\"crc\":\"";
    private static final int BODY = START.length() + "12345678\",".length();

    /**
     * The first line.
     *
     * @param fingerprint that of the snapshot which the patches are for
     * @param digest that of the snapshot's bytes, or empty
     */
    record Start(Header header, String fingerprint, String digest) {}

    /** A patch, and the line that it stands on. */
    record Entry(int line, ArrayNode patch) {}

    static byte[] headerLine(ObjectNode header, String fingerprint, String digest) {
        return line(header.put("snapshot", fingerprint).put("bytes", digest));
    }

    static byte[] patchLine(long number, ArrayNode patch) {
        return line(JsonNodeFactory.instance.objectNode().put("number", number).set("patch", patch));
    }

    private static byte[] line(ObjectNode fields) {
        String body = JsonText.compactText(fields).substring(1);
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

    /** Checks every line, and hands on the patches. */
    static Journal read(Path file, Consumer<Entry> patches) throws IOException {
        Start start = null;
        long count = 0;
        int number = 0;
        try (BufferedReader lines = open(file)) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                String line = text.strip();
                number++;
                if (line.isEmpty()) {
                    continue;
                }
                if (!isIntact(line)) {
                    if (swallowedAnother(line) || !lines.lines().allMatch(String::isBlank)) {
                        throw damaged(file, number, "does not match its checksum", null);
                    }
                    return new Journal(start, count, number, false);
                }
                JsonNode json = parse(line, file, number);
                if (start == null) {
                    start = new Start(
                            Header.read(json, file),
                            json.path("snapshot").stringValue(""),
                            json.path("bytes").stringValue(""));
                } else {
                    patches.accept(new Entry(number, patchOf(json, ++count, file, number)));
                }
            }
        }
        return new Journal(start, count, 0, start != null && isAsWeirLeavesIt(file));
    }

    private static ArrayNode patchOf(JsonNode json, long expected, Path file, int line) {
        if (json.path("number").asLong(0) == expected && json.get("patch") instanceof ArrayNode patch) {
            return patch;
        }
        throw damaged(file, line, "is not patch number " + expected + ", so a line is missing or repeated", null);
    }

    private static boolean isAsWeirLeavesIt(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            boolean startsWell = in.read() == '{' && in.read() != 0;
            in.skipNBytes(startsWell ? Files.size(file) - 4 : 0);
            return startsWell && in.read() == '}' && in.read() == '\n';
        }
    }

    private static JsonNode parse(String line, Path file, int number) {
        try {
            return JsonText.parse(line);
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
    private static BufferedReader open(Path file) throws IOException {
        int start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.read() << 8 | in.read();
        }
        Charset charset = StandardCharsets.UTF_8;
        if (start == 0xFFFE || start == '{' << 8) {
            charset = StandardCharsets.UTF_16LE;
        } else if (start == 0xFEFF || start == '{') {
            charset = StandardCharsets.UTF_16BE;
        }
        BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
        lines.mark(1);
        if (lines.read() != 0xFEFF) {
            lines.reset();
        }
        return lines;
    }

    static PersistenceException damaged(Path file, int line, String fault, @Nullable Throwable cause) {
        return Problems.loading(
                file,
                "line " + line + " " + fault
                        + ". To keep what came before it, copy the folder, and then delete that line and all after it.",
                cause);
    }
}
