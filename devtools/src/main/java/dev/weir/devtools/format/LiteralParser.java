package dev.weir.devtools.format;

import dev.weir.devtools.history.CommandRefusedException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads JavaScript literals as people type them. Nothing is ever executed. */
final class LiteralParser {
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private LiteralParser() {}

    static JsonNode parse(String typed, String what) {
        String text = bare(typed);
        if (text.isEmpty()) {
            throw new CommandRefusedException("dispatch: " + what + " is empty. Type a value, or null.");
        }
        try {
            return text.equals("undefined") ? LENIENT.nullNode() : LENIENT.readTree(text);
        } catch (JacksonException failure) {
            var at = failure.getLocation();
            throw new CommandRefusedException("dispatch: " + what + " is no literal"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
                    + ". Write a value, such as 2, 'text' or { type: 'Add' }; code is not run.");
        }
    }

    /** Without what people put around a literal to make it a statement. */
    private static String bare(String typed) {
        String text = typed.stripTrailing();
        text = text.endsWith(";") ? text.substring(0, text.length() - 1).stripTrailing() : text;
        boolean inParentheses = text.stripLeading().startsWith("(") && text.endsWith(")");
        return inParentheses ? text.substring(text.indexOf('(') + 1, text.length() - 1) : text;
    }
}
