package dev.weir.store.ui;

import org.jspecify.annotations.Nullable;

/** A text widget. It is changed only where it differs, and its caret and selection stay on their characters. */
public abstract class TextEditor implements Editor<String> {
    @Override
    public abstract String read();

    protected abstract int anchor();

    protected abstract int caret();

    protected abstract void replace(int start, int end, String text);

    protected abstract void select(int anchor, int caret);

    /** Nobody could type two words if a reducer that trims took each space away at once. */
    @Override
    public final boolean tolerates(@Nullable String answer) {
        return answer != null && isTypedIn() && isTrimmed(read(), answer);
    }

    private static boolean isTrimmed(String text, String answer) {
        return answer.length() < text.length() && answer.strip().equals(text.strip());
    }

    @Override
    public final String rebase(String base, String edited, @Nullable String other) {
        String text = other == null ? "" : other;
        if (isTrimmed(base, text)) {
            return edited;
        }
        Difference typed = Difference.of(base, edited, base.length());
        Difference meanwhile = Difference.of(base, text, base.length());
        int start = meanwhile.follow(typed.prefix, false);
        int end = Math.max(start, meanwhile.follow(base.length() - typed.suffix, false));
        return text.substring(0, start)
                + edited.substring(typed.prefix, edited.length() - typed.suffix)
                + text.substring(end);
    }

    /** Undoes the user's last edit, if the widget has an undo, so that it and its correction become one step. */
    protected void takeBack() {}

    @Override
    public final void write(@Nullable String value) {
        change(value == null ? "" : value, false);
    }

    @Override
    public final void correct(@Nullable String value) {
        change(value == null ? "" : value, true);
    }

    private void change(String text, boolean corrects) {
        int anchor = anchor();
        int caret = caret();
        Difference typed = Difference.of(read(), text, caret);
        if (corrects) {
            takeBack();
        }
        Difference.of(read(), text, caret()).applyTo(this);
        int length = read().length();
        select(Math.min(length, typed.follow(anchor, corrects)), Math.min(length, typed.follow(caret, corrects)));
    }

    /** The texts have this many characters in common at their starts and at their ends. */
    private record Difference(String before, String after, int prefix, int suffix) {

        /** Where repeated characters leave a choice, the difference is taken to end at the caret, as typing does. */
        static Difference of(String before, String after, int caret) {
            int shorter = Math.min(before.length(), after.length());
            int suffix = commonSuffix(before, after, Math.min(shorter, before.length() - caret));
            int prefix = 0;
            while (prefix < shorter - suffix && before.charAt(prefix) == after.charAt(prefix)) {
                prefix++;
            }
            if (prefix > 0 && Character.isHighSurrogate(before.charAt(prefix - 1))) {
                prefix--;
            }
            return new Difference(before, after, prefix, commonSuffix(before, after, shorter - prefix));
        }

        private static int commonSuffix(String before, String after, int limit) {
            int length = 0;
            while (length < limit
                    && before.charAt(before.length() - 1 - length) == after.charAt(after.length() - 1 - length)) {
                length++;
            }
            return length > 0 && Character.isLowSurrogate(before.charAt(before.length() - length))
                    ? length - 1
                    : length;
        }

        void applyTo(TextEditor editor) {
            if (!before.equals(after)) {
                editor.replace(prefix, before.length() - suffix, after.substring(prefix, after.length() - suffix));
            }
        }

        /**
         * The end of the text stays the end, unless a correction only appends, as with a unit. Within the difference it
         * counts letters and digits, which a change of case or of separators keeps.
         */
        int follow(int position, boolean corrects) {
            if (position <= prefix && (corrects || position < before.length())) {
                return position;
            }
            if (position >= before.length() - suffix) {
                return position + after.length() - before.length();
            }
            long letters = before.substring(prefix, position)
                    .codePoints()
                    .filter(Character::isLetterOrDigit)
                    .count();
            int end = after.length() - suffix;
            int next = prefix;
            for (; letters > 0 && next < end; next = after.offsetByCodePoints(next, 1)) {
                letters -= Character.isLetterOrDigit(after.codePointAt(next)) ? 1 : 0;
            }
            // A caret that stood behind a separator stays behind it.
            for (int old = position; old > prefix && next < end && isSeparator(before, old - 1); old--) {
                next += isSeparator(after, next) ? 1 : 0;
            }
            return next;
        }

        private static boolean isSeparator(String text, int index) {
            return !Character.isLetterOrDigit(text.charAt(index)) && !Character.isSurrogate(text.charAt(index));
        }
    }
}
