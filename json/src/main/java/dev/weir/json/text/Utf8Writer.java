package dev.weir.json.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Encodes JSON text. Half of a surrogate pair has no UTF-8, and becomes an escape. Jackson's own encoder loses or refuses
 * it, depending on the version. Closing leaves the stream open.
 */
public final class Utf8Writer extends Writer {
    private static final int ESCAPE_BYTES = 6;

    private final OutputStream out;
    private byte[] buffer = new byte[0];
    private int used;

    /** The first half of a pair, while the second has not come yet, or else 0. */
    private char high;

    /** Marks a failure of the stream, which Jackson passes on as one of whatever value it was writing. */
    private static final class StreamFailure extends IOException {
        private static final long serialVersionUID = 1L;

        StreamFailure(IOException cause) {
            super(cause);
        }
    }

    /** Throws what the stream threw, as an {@link UncheckedIOException}, if that lies behind this failure. */
    public static void rethrowIfOfTheStream(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StreamFailure && cause.getCause() instanceof IOException thrown) {
                throw new UncheckedIOException(thrown);
            }
        }
    }

    public Utf8Writer(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        if (buffer.length < (length + 1) * ESCAPE_BYTES) {
            buffer = new byte[(length + 1) * ESCAPE_BYTES];
        }
        used = 0;
        for (int i = offset; i < offset + length; i++) {
            char next = text[i];
            if (next < 0x80 && high == 0) {
                buffer[used++] = (byte) next;
            } else {
                encode(next);
            }
        }
        try {
            out.write(buffer, 0, used);
        } catch (IOException failure) {
            throw new StreamFailure(failure);
        }
    }

    private void encode(char next) {
        char first = high;
        high = 0;
        if (Character.isSurrogatePair(first, next)) {
            putCodePoint(Character.toCodePoint(first, next));
            return;
        }
        if (first != 0) {
            putEscape(first);
        }
        if (Character.isHighSurrogate(next)) {
            high = next;
        } else if (Character.isLowSurrogate(next)) {
            putEscape(next);
        } else {
            putCodePoint(next);
        }
    }

    private void putCodePoint(int code) {
        int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        int lengthMark = following == 0 ? 0 : 0xFF80 >> following;
        buffer[used++] = (byte) (lengthMark | code >> (6 * following));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
            buffer[used++] = (byte) (0x80 | (code >> shift & 0x3F));
        }
    }

    private void putEscape(char half) {
        for (byte digit : ("\\u" + HexFormat.of().withUpperCase().toHexDigits(half)).getBytes(StandardCharsets.UTF_8)) {
            buffer[used++] = digit;
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() throws IOException {
        if (high != 0) {
            write(' ');
        }
    }
}
