package dev.weir.json.text;

import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Says what is wrong with a text that is not JSON. Jackson's own messages quote the text, and speak of its settings. */
final class SyntaxMessages {
    /** What Jackson's message contains, and what was found then. The first that matches counts. */
    private static final List<Map.Entry<String, String>> FINDINGS = List.of(
            finding("comment\\?|character \\('#'", "a comment, which JSON does not allow"),
            finding("character \\('}'.*double-quote|character \\(']'.*expected a", "a trailing comma"),
            finding("character \\('''", "single quotes, where JSON has double ones"),
            finding("character \\(','", "a comma too many"),
            finding("expecting double-quote", "a name without double quotes"),
            finding(
                    "expecting comma",
                    "no comma between two items, or a quote in a string without a backslash before it"),
            finding("expecting a colon", "no colon after a name"),
            finding("close marker", "a bracket that does not match the one that is open"),
            finding("Illegal unquoted character", "a line break or a tab in a string, which JSON writes as \\n or \\t"),
            finding("character escape", "a backslash that starts no escape; a backslash itself is written \\\\"),
            finding("Non-standard token", "NaN or an infinity without double quotes"),
            finding("numeric value|plus sign", "a number in another form than 12, -0.5 or 1e3"),
            finding("Unrecognized token", "a word without double quotes that is not true, false or null"),
            finding("expected a (valid )?value", "no value where one belongs"));

    private SyntaxMessages() {}

    private static Map.Entry<String, String> finding(String pattern, String found) {
        return Map.entry(pattern, found);
    }

    static String causeOf(RuntimeException failure) {
        String detail = String.valueOf(failure.getMessage());
        if (detail.contains("end-of-input")) {
            return "the JSON is cut short";
        }
        if (detail.contains("Invalid UTF-") || failure.getCause() instanceof CharacterCodingException) {
            return "the text is not UTF-8 or UTF-16";
        }
        return FINDINGS.stream()
                .filter(finding ->
                        Pattern.compile(finding.getKey()).matcher(detail).find())
                .map(finding -> "this is not valid JSON, for it has " + finding.getValue())
                .findFirst()
                .orElse("this is not valid JSON");
    }
}
