package dev.weir.kafka.replica;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.PackedHistories;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import dev.weir.kafka.cluster.Appender;
import dev.weir.kafka.cluster.Chunks;
import dev.weir.kafka.log.Snapshot;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A snapshot's content: gzip of the state's JSON and, after that, of the paths of its packed undo histories. */
record SnapshotText(Supplier<InputStream> compressed) implements JsonSource {
    private static final int BUFFER = 16 << 10;

    /** Writes the state, and sends it once it is known to read back the same. */
    static <S> Snapshot save(StoredJson<S> json, S state, Chunks chunks, Appender appender, long logOffset) {
        ByteChunks bytes = json.save(state, SnapshotText::checked);
        return chunks.write(appender, bytes.open(), new SnapshotText(bytes::open).length(), logOffset);
    }

    private static ByteChunks checked(Function<OutputStream, StoredJson.Written> writing) {
        ByteChunks bytes = new ByteChunks();
        StoredJson.Written written;
        try (OutputStream out = new BufferedOutputStream(new GZIPOutputStream(bytes, BUFFER), BUFFER)) {
            written = writing.apply(out);
            ArrayNode histories = JsonNodeFactory.instance.arrayNode();
            written.histories().forEach(histories::add);
            out.write('\n');
            out.write(JsonText.compact(histories));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        written.check().accept(new SnapshotText(bytes::open));
        return bytes;
    }

    @Override
    public InputStream open() throws IOException {
        return new GZIPInputStream(compressed.get(), BUFFER);
    }

    /** It reads to the end, where gzip checks its sum. */
    long length() {
        try (InputStream text = open()) {
            return text.transferTo(OutputStream.nullOutputStream());
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** The plain tree. */
    JsonNode tree() {
        return JsonText.scan(this, parser -> {
            JsonNode state = JsonText.read(parser);
            if (parser.nextToken() == null) {
                throw new StateJsonException("reading JSON: the list of undo histories is missing.", null);
            }
            return PackedHistories.unpack(
                    state,
                    JsonText.read(parser).valueStream().map(JsonNode::asString).toList());
        });
    }
}
