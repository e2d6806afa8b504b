package dev.weir.json.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Turns each escape of a surrogate into the character itself, which Jackson then takes as it is, paired or not. */
final class SurrogateReader extends Reader {
    private static final Pattern SURROGATE = Pattern.compile("u[dD][89a-fA-F]\\p{XDigit}{2}");
    private static final int ESCAPE_LENGTH = "uD800".length();

    private final BufferedReader in;
    private boolean isEscaped;

    SurrogateReader(Reader in) {
        this.in = new BufferedReader(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int next = in.read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            next = next == '\\' && !isEscaped ? unescape() : next;
            isEscaped = next == '\\' && !isEscaped;
            buffer[offset + count] = (char) next;
        }
        return length;
    }

    /** The surrogate that follows a backslash, or else the backslash. */
    private int unescape() throws IOException {
        char[] escape = new char[ESCAPE_LENGTH];
        in.mark(ESCAPE_LENGTH);
        for (int i = 0; i < escape.length; i++) {
            escape[i] = (char) in.read();
        }
        if (SURROGATE.matcher(CharBuffer.wrap(escape)).matches()) {
            return HexFormat.fromHexDigits(new String(escape).substring(1));
        }
        in.reset();
        return '\\';
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
