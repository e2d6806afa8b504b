package dev.weir.persistence.files;

import dev.weir.json.files.AtomicFiles;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Streams a snapshot into its draft, and reads it back from there. It has format 1 unless it holds a packed history, so
 * that as many folders as can still open in an older Weir.
 */
final class SnapshotWriter implements AtomicFiles.Content {
    private static final String BEFORE_FORMAT = "{\n  \"" + Header.FORMAT + "\": ";

    private final Path draft;
    private final Header header;
    private final Function<OutputStream, StoredJson.Written> state;
    private int format = Header.PLAIN;
    private String fingerprint = "";

    SnapshotWriter(Path draft, Header header, Function<OutputStream, StoredJson.Written> state) {
        this.draft = draft;
        this.header = header;
        this.state = state;
    }

    @Override
    public void writeTo(FileChannel channel) throws IOException {
        append(
                channel,
                BEFORE_FORMAT + format + ",\n  \"schemaVersion\": " + header.schemaVersion() + ",\n  \"generation\": "
                        + header.generation() + ",\n  \"" + Snapshot.STATE + "\": ");
        JsonSource text = Snapshot.textFrom(draft, channel.size());
        OutputStream out = new BufferedOutputStream(new Appending(channel), 64 * 1024);
        StoredJson.Written written = state.apply(out);
        out.flush();
        written.check().accept(text);
        fingerprint = JsonText.scan(text, Fingerprint::of);
        if (!written.histories().isEmpty()) {
            format = Header.WITH_HISTORIES;
            AtomicFiles.write(
                    channel, BEFORE_FORMAT.length(), Integer.toString(format).getBytes(StandardCharsets.UTF_8));
            appendHistories(channel, written.histories(), JsonText.scan(text, Outlines::of));
        }
        append(channel, "\n}\n");
    }

    private void appendHistories(FileChannel channel, List<String> paths, Map<String, String> outlines)
            throws IOException {
        StringJoiner list = new StringJoiner(",\n    ", ",\n  \"" + Snapshot.HISTORIES + "\": [\n    ", "\n  ]");
        for (String path : paths) {
            ObjectNode history = JsonNodeFactory.instance.objectNode();
            list.add(JsonText.compactText(history.put("path", path).put("outline", outlines.get(path))));
        }
        append(channel, list.toString());
    }

    /** The first line of the journal that goes with what was written. */
    byte[] journalHeader(String digest) {
        return Journal.headerLine(header.toJson(format), fingerprint, digest);
    }

    private void append(FileChannel channel, String text) throws IOException {
        new Appending(channel).write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static final class Appending extends OutputStream {
        private final FileChannel channel;

        Appending(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public void write(int single) throws IOException {
            write(new byte[] {(byte) single});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (channel.size() + length > DurableFiles.MAX_BYTES) {
                throw new TooLarge();
            }
            AtomicFiles.write(channel, channel.size(), Arrays.copyOfRange(bytes, offset, offset + length));
        }
    }

    static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1L;
    }
}
