package dev.weir.json.text;

import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.exc.StreamConstraintsException;

/** Lays out one value's text, and holds it to the limit of nesting. It has state, so make one for each value. */
public final class Layout implements PrettyPrinter {
    /** Beyond this many, a collection's items get one line each, which halves the size and the loading time of a table. */
    private static final int INDENTED_ITEMS = 100;

    private final int maxDepth;
    private final Consumer<JsonGenerator> onArray;
    private int depth;

    /** Containers that lie deeper than this stay on one line. */
    private int indentedDepth;

    private Layout(int maxDepth, int indentedDepth, Consumer<JsonGenerator> onArray) {
        this.maxDepth = maxDepth;
        this.indentedDepth = indentedDepth;
        this.onArray = onArray;
    }

    /** One line, for a value that stands at this path of a document. */
    public static Layout compact(String path) {
        return new Layout(JsonText.MAX_DEPTH - Pointers.depth(path), 0, out -> {});
    }

    /** One line, with a call as each array has been started. */
    public static Layout observing(Consumer<JsonGenerator> onArray) {
        return new Layout(JsonText.MAX_DEPTH, 0, onArray);
    }

    /** For people to read, as a member of a file's outermost object. */
    public static Layout indentedMember() {
        return new Layout(JsonText.MAX_DEPTH, Integer.MAX_VALUE, out -> {});
    }

    @Override
    public void writeStartObject(JsonGenerator out) {
        open(out, '{');
    }

    @Override
    public void writeStartArray(JsonGenerator out) {
        open(out, '[');
        onArray.accept(out);
    }

    private void open(JsonGenerator out, char bracket) {
        if (++depth > maxDepth) {
            throw new StreamConstraintsException(JsonText.limits());
        }
        out.writeRaw(bracket);
    }

    @Override
    public void writeEndObject(JsonGenerator out, int members) {
        close(out, '}', members);
    }

    @Override
    public void writeEndArray(JsonGenerator out, int elements) {
        close(out, ']', elements);
    }

    private void close(JsonGenerator out, char bracket, int items) {
        if (items > 0) {
            breakLine(out, depth);
        }
        if (depth == indentedDepth) {
            indentedDepth = Integer.MAX_VALUE;
        }
        depth--;
        out.writeRaw(bracket);
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) {
        breakLine(out, depth + 1);
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) {
        breakLine(out, depth + 1);
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) {
        writeArrayValueSeparator(out);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) {
        out.writeRaw(',');
        if (depth < indentedDepth && out.streamWriteContext().getEntryCount() > INDENTED_ITEMS) {
            indentedDepth = depth;
        }
        breakLine(out, depth + 1);
    }

    @Override
    public void writeObjectNameValueSeparator(JsonGenerator out) {
        out.writeRaw(':');
        if (depth <= indentedDepth) {
            out.writeRaw(' ');
        }
    }

    @Override
    public void writeRootValueSeparator(JsonGenerator out) {
        out.writeRaw(' ');
    }

    private void breakLine(JsonGenerator out, int indents) {
        if (depth <= indentedDepth) {
            out.writeRaw('\n');
            for (int i = 0; i < indents; i++) {
                out.writeRaw("  ");
            }
        }
    }
}
