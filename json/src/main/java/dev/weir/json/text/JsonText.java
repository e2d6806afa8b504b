package dev.weir.json.text;

import dev.weir.json.StateJsonException;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.TreeCodec;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The one place where JSON text is read and written, with its limits. No setting of the user or the machine matters.
 */
public final class JsonText {
    /** How deep a value may nest. */
    public static final int MAX_DEPTH = 500;

    /** Room for the envelope of a file or a patch around a value. */
    private static final int ENVELOPE_DEPTH = 4;

    private static final int CHUNK = 1024;
    private static final int MAX_DIGITS = 100_000;
    private static final int MAX_TEXT = 100_000_000;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonMapper PLAIN = JsonMapper.builder(newFactory()).build();
    private static final ObjectWriter INDENTING = PLAIN.writer()
            .with(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                    .withArrayIndenter(new DefaultIndenter("  ", "\n")));

    private JsonText() {}

    public static JsonFactory newFactory() {
        return JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH + ENVELOPE_DEPTH)
                        .maxNumberLength(MAX_DIGITS)
                        .maxStringLength(MAX_TEXT)
                        .maxNameLength(MAX_TEXT)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH + ENVELOPE_DEPTH)
                        .build())
                .build();
    }

    public static byte[] compact(JsonNode tree) {
        return bytesOf(tree, PLAIN.writer());
    }

    private static byte[] bytesOf(JsonNode tree, ObjectWriter writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.writeValue(new Utf8Writer(bytes), tree);
        return bytes.toByteArray();
    }

    public static String compactText(JsonNode tree) {
        return new String(compact(tree), StandardCharsets.UTF_8);
    }

    /** For writing compact JSON piece by piece. */
    public static JsonGenerator newGenerator(OutputStream out) {
        return PLAIN.createGenerator(out);
    }

    public static byte[] indented(JsonNode tree) {
        return bytesOf(tree, INDENTING);
    }

    public static JsonNode parse(String text) {
        return parse(sourceOf(text));
    }

    public static JsonSource sourceOf(String text) {
        ByteChunks bytes = new ByteChunks();
        try (Writer out = new Utf8Writer(bytes)) {
            for (int start = 0; start < text.length(); start += CHUNK) {
                out.write(text, start, Math.min(CHUNK, text.length() - start));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes;
    }

    /** Reads one document, detecting its encoding. A failure names the line and the column. */
    public static JsonNode parse(byte[] bytes) {
        return parse(JsonSource.of(bytes));
    }

    public static JsonNode parse(JsonSource text) {
        return scan(text, parser -> {
            JsonNode tree = read(parser);
            requireEnd(parser);
            return tree;
        });
    }

    /** Runs the reading on a parser that stands at the first token, and words what is wrong with the text. */
    public static <T> T scan(JsonSource text, Function<JsonParser, T> reading) {
        try {
            return text.parse(PLAIN, parser -> {
                try {
                    if (parser.nextToken() == null) {
                        throw refusal("there is no JSON, only blank space", parser.currentLocation(), null);
                    }
                    return reading.apply(parser);
                } catch (StreamConstraintsException failure) {
                    throw refusal(limits(), parser.currentLocation(), failure);
                } catch (JacksonException | NumberFormatException failure) {
                    rethrowIfOfTheDisk(failure);
                    throw refusal(SyntaxMessages.causeOf(failure), parser.currentLocation(), failure);
                }
            });
        } catch (JacksonException failure) {
            rethrowIfOfTheDisk(failure);
            throw new StateJsonException("reading JSON: the encoding is unknown. Save it as UTF-8.", failure);
        }
    }

    private static void rethrowIfOfTheDisk(RuntimeException failure) {
        if (failure.getCause() instanceof IOException cause
                && !(cause instanceof CharConversionException || cause instanceof CharacterCodingException)) {
            throw new UncheckedIOException(cause);
        }
    }

    public static JsonParser tokensOf(JsonNode tree) {
        JsonParser parser = parserOf(PLAIN, tree);
        parser.nextToken();
        return parser;
    }

    /** By way of the interface, because the mapper's own method has had another signature since Jackson 3.0. */
    @SuppressWarnings({"rawtypes", "unchecked"})
    public static JsonParser parserOf(TreeCodec mapper, JsonNode tree) {
        return mapper.treeAsTokens(tree);
    }

    public static void requireEnd(JsonParser parser) {
        if (parser.nextToken() != null) {
            throw refusal("there is more after the end of the JSON", parser.currentTokenLocation(), null);
        }
    }

    public static StateJsonException repeatedName(JsonParser parser) {
        return refusal("a name appears twice in one object", parser.currentTokenLocation(), null);
    }

    /** Tells whether two values are equal, whatever the class or the scale of a number. */
    public static boolean sameScalar(JsonNode a, JsonNode b) {
        return a.equals(b) || (a.isNumber() && b.isNumber() && a.decimalValue().compareTo(b.decimalValue()) == 0);
    }

    public static boolean sameTree(JsonNode one, JsonNode other) {
        return one.equals((a, b) -> sameScalar(a, b) ? 0 : 1, other);
    }

    public static String limits() {
        return "it is over a limit: %s levels of nesting, %s digits in a number, or %s characters in a string"
                .formatted(MAX_DEPTH, MAX_DIGITS, MAX_TEXT);
    }

    private static StateJsonException refusal(String cause, TokenStreamLocation at, @Nullable Throwable failure) {
        return new StateJsonException(
                "reading JSON at line %s, column %s: %s. Mend the text there."
                        .formatted(Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()), cause),
                failure);
    }

    /** Jackson's own tree reader loses either the digits of a decimal or the sign of a zero. */
    public static JsonNode read(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(parser));
                }
                yield array;
            }
            case VALUE_STRING -> NODES.stringNode(parser.getString());
            case VALUE_NUMBER_INT ->
                switch (parser.getNumberType()) {
                    case INT -> NODES.numberNode(parser.getIntValue());
                    case LONG -> NODES.numberNode(parser.getLongValue());
                    default -> NODES.numberNode(parser.getBigIntegerValue());
                };
            case VALUE_NUMBER_FLOAT ->
                parser.getString().equals("-0.0") ? NODES.numberNode(-0.0) : NODES.numberNode(parser.getDecimalValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private static ObjectNode readObject(JsonParser parser) {
        ObjectNode object = NODES.objectNode();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            if (object.has(name)) {
                throw repeatedName(parser);
            }
            parser.nextToken();
            object.set(name, read(parser));
        }
        return object;
    }
}
