package dev.weir.store.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextEditorTest {
    /** A text whose caret is written as a bar. */
    static final class Line extends TextEditor {
        final StringBuilder text;
        int caret;
        String inserted;

        Line(String marked) {
            text = new StringBuilder(marked.replace("|", ""));
            caret = marked.indexOf('|');
        }

        @Override
        public String read() {
            return text.toString();
        }

        @Override
        protected int anchor() {
            return caret;
        }

        @Override
        protected int caret() {
            return caret;
        }

        @Override
        public boolean isTypedIn() {
            return true;
        }

        @Override
        protected void replace(int start, int end, String replacement) {
            text.replace(start, end, replacement);
            inserted = replacement;
        }

        @Override
        protected void select(int anchor, int position) {
            caret = position;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ab|cd, AB|CD",
        "Ab|Z, AB|Z",
        "ab |cd, AB |CD",
        "aa|a, a|a",
        "12x|3, 12|3",
        "12|, 12/|",
        "12345|, 1234 5|",
        "129|34 5678, 129|3 4567 8",
        "12349| 5678, 1234 9|567 8",
        "one t|wo, zero one t|wo",
        "one t|wo, one t|wo three",
        "|abc, |xabc",
        "ab|c, |",
        "a😀|b, a😁|b"
    })
    void theCaretStaysOnItsCharacter(String before, String after) {
        Line line = new Line(before);

        line.write(after.replace("|", ""));

        assertThat(line.text.insert(line.caret, '|')).hasToString(after);
    }

    @Test
    void onlyWholeCharactersThatDifferAreReplaced() {
        Line line = new Line("|long 😀 text");

        line.write("long 😁 text");

        assertThat(line.inserted).isEqualTo("😁");
    }
}
