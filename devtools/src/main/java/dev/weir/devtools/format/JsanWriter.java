package dev.weir.devtools.format;

import dev.weir.json.text.JsonText;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Writes the parts of one document in jsan, in which a large node that comes again is a reference to its first place.
 */
final class JsanWriter {
    static final String MARKER = "$jsan";

    /** Holds the digits of a number that JavaScript would change. */
    static final String EXACT_NUMBER = "$exactNumber";

    private static final int WHOLE_BITS = 53;

    /** A smaller node is repeated, which keeps a small file plain JSON. */
    private static final int SHARED_FROM_BYTES = 4096;

    /** The monitor's reader cannot follow a path through every name. */
    private static final Pattern FOLLOWABLE = Pattern.compile("[^\"\\\\\\p{Cc}]+");

    private final IdentityHashMap<JsonNode, String> places = new IdentityHashMap<>();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Deque<Object> path = new ArrayDeque<>();
    private final boolean isForJavaScript;
    private String root = "$";
    private long room;

    /** The part is longer than its room. The writer must not be used again, since it may remember places in that part. */
    static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoRoom() {
            super(null, null, false, false);
        }
    }

    /** A monitor keeps what it is sent as JavaScript's numbers, and saves those. A file is only ever handed on as text. */
    JsanWriter(boolean isForJavaScript) {
        this.isForJavaScript = isForJavaScript;
    }

    static boolean isMarker(Object name) {
        return name.equals(MARKER) || name.equals(EXACT_NUMBER);
    }

    void forgetPlaces() {
        places.clear();
    }

    /** Returns the text of the part that will stand at this path, such as {@code $.committedState}. */
    String write(JsonNode part, String at, long mostBytes) {
        room = mostBytes;
        root = at;
        bytes.reset();
        try (JsonGenerator out = JsonText.newGenerator(bytes)) {
            write(part, out);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private void write(JsonNode node, JsonGenerator out) {
        if (isForJavaScript && node.isNumber() && !survivesJavaScript(node)) {
            out.writeStartObject()
                    .writeStringProperty(EXACT_NUMBER, node.toString())
                    .writeEndObject();
            return;
        }
        if (!node.isContainer()) {
            out.writeTree(node);
            return;
        }
        String place = places.get(node);
        if (place != null) {
            out.writeStartObject().writeStringProperty(MARKER, place).writeEndObject();
            return;
        }
        int start = written(out);
        if (start > room) {
            throw new NoRoom();
        }
        if (node.isArray()) {
            out.writeStartArray();
            for (int i = 0; i < node.size(); i++) {
                writeChild(i, node.get(i), out);
            }
            out.writeEndArray();
        } else {
            out.writeStartObject();
            node.forEachEntry((name, value) -> writeMember(name, value, out));
            out.writeEndObject();
        }
        if (written(out) - start >= SHARED_FROM_BYTES) {
            remember(node);
        }
    }

    /** JavaScript prints the shortest digits that tell its double from others, and a whole number without a point. */
    private static boolean survivesJavaScript(JsonNode number) {
        if (number.isIntegralNumber()) {
            return number.bigIntegerValue().abs().bitLength() <= WHOLE_BITS;
        }
        BigDecimal exact = number.decimalValue();
        if (exact.scale() <= 0
                || exact.signum() == 0
                || exact.stripTrailingZeros().scale() < exact.scale()) {
            return false;
        }
        double nearest = exact.doubleValue();
        return Double.isFinite(nearest) && new BigDecimal(NumberOutput.toString(nearest, true)).compareTo(exact) == 0;
    }

    private void writeMember(String name, JsonNode value, JsonGenerator out) {
        out.writeName(name);
        // An array around its value tells a real member of that name from a marker.
        writeChild(name, isMarker(name) ? JsonNodeFactory.instance.arrayNode().add(value) : value, out);
    }

    private void writeChild(Object step, JsonNode child, JsonGenerator out) {
        path.addLast(step);
        write(child, out);
        path.removeLast();
    }

    private int written(JsonGenerator out) {
        return bytes.size() + out.streamWriteOutputBuffered();
    }

    private void remember(JsonNode node) {
        StringBuilder place = new StringBuilder(root);
        for (Object step : path) {
            if (step instanceof String name
                    && (isMarker(name) || !FOLLOWABLE.matcher(name).matches())) {
                return;
            }
            place.append(step instanceof String ? "[\"" + step + "\"]" : "[" + step + "]");
        }
        places.put(node, place.toString());
    }
}
