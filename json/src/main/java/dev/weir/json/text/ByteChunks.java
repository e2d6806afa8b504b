package dev.weir.json.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Text in memory. It grows without copying, so a large one needs neither twice its size nor one block of the heap. */
public final class ByteChunks extends OutputStream implements JsonSource {
    private final List<byte[]> chunks = new ArrayList<>();
    private final long limit;
    private long size;

    /** Stops the writing once the limit is passed. */
    public static final class Full extends IOException {
        private static final long serialVersionUID = 1L;
    }

    public ByteChunks() {
        this(Long.MAX_VALUE);
    }

    public ByteChunks(long limit) {
        this.limit = limit;
    }

    @Override
    public void write(int single) throws IOException {
        write(new byte[] {(byte) single});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (size > limit) {
            throw new Full();
        }
        chunks.add(Arrays.copyOfRange(bytes, offset, offset + length));
        size += length;
    }

    @Override
    public InputStream open() {
        if (chunks.size() == 1) {
            return new ByteArrayInputStream(chunks.get(0));
        }
        return new SequenceInputStream(Collections.enumeration(
                chunks.stream().map(ByteArrayInputStream::new).toList()));
    }

    public String text() {
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size));
        chunks.forEach(all::put);
        return new String(all.array(), StandardCharsets.UTF_8);
    }
}
