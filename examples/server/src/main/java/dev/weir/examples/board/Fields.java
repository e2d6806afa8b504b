package dev.weir.examples.board;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/** Checks what users type, whatever is on the board. Each method returns the form that is kept, or throws. */
final class Fields {
    static final int MAX_TEXT = 1_000;
    static final int MAX_NAME = 60;
    static final int MAX_LABEL = 30;
    static final int MAX_LABELS_EACH = 8;

    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private Fields() {}

    static String id(String operation, String id) {
        if (!ID.matcher(id).matches()) {
            throw BrokenRule.invalid(operation + ": the id is not valid. Use 1 to 64 ASCII letters, digits, - or _.");
        }
        return id;
    }

    static String text(String operation, String raw) {
        return stripped(operation + ": the text", raw, MAX_TEXT, "Say what the task is.");
    }

    static String name(String operation, String raw) {
        return oneLine(operation + ": the name", raw, MAX_NAME, "Say who the person is.");
    }

    /** A label is a key, so its accents get one spelling, whichever the keyboard sent. */
    static String label(String operation, String raw) {
        if (raw.contains(",")) {
            throw BrokenRule.invalid(operation + ": a label has a comma. Give each label by itself.");
        }
        String composed = Normalizer.normalize(raw, Normalizer.Form.NFC);
        return oneLine(operation + ": a label", composed, MAX_LABEL, "Give it a name.");
    }

    static List<String> labels(String operation, List<String> raw) {
        List<String> labels =
                raw.stream().map(label -> label(operation, label)).distinct().toList();
        if (labels.size() > MAX_LABELS_EACH) {
            throw BrokenRule.invalid(
                    operation + ": there are " + labels.size() + " labels. Keep at most " + MAX_LABELS_EACH + ".");
        }
        return labels;
    }

    /** Control characters do not show, so two labels would look alike and yet be different. */
    private static String oneLine(String subject, String raw, int limit, String remedyIfBlank) {
        String line = stripped(subject, raw, limit, remedyIfBlank);
        if (line.chars().anyMatch(Character::isISOControl)) {
            throw BrokenRule.invalid(subject + " has a line break, a tab or another control character. Take it out.");
        }
        return line;
    }

    private static String stripped(String subject, String raw, int limit, String remedyIfBlank) {
        String text = raw.strip();
        if (text.isEmpty()) {
            throw BrokenRule.invalid(subject + " is blank. " + remedyIfBlank);
        }
        int length = text.codePointCount(0, text.length());
        if (length > limit) {
            throw BrokenRule.invalid(subject + " has " + length + " characters. Shorten it to " + limit + ".");
        }
        return text;
    }
}
