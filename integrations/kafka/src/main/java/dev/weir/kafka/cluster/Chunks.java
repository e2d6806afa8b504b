package dev.weir.kafka.cluster;

import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;

/**
 * Snapshots as runs of records, each with the key {@code <the log's id>/<the snapshot's id>/<index>}.
 *
 * @param logId the id of the log's topic
 */
public record Chunks(Topics topics, TopicPartition place, String logId, Duration timeout) {
    private static final int MAX_BYTES = 512 << 10;

    /** It makes the topic if that is missing. */
    public Snapshot write(Appender appender, InputStream content, long textBytes, long logOffset) {
        Topics.Findings topic = topics.ensure(place);
        int size = (int) Math.max(1, Math.min(MAX_BYTES, topic.maxBytes()));
        String id = Ids.random();
        long first = -1;
        long last = -1;
        int count = 0;
        try (content) {
            for (byte[] chunk = content.readNBytes(size); chunk.length > 0; chunk = content.readNBytes(size)) {
                last = appender.append(place, keyOf(id, count++), chunk, timeout);
                first = first < 0 ? last : first;
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new Snapshot(topic.id(), id, first, last, count, textBytes, logOffset);
    }

    /** The content, to be read any number of times. */
    public Supplier<InputStream> read(Reader reader, Snapshot snapshot) {
        if (!Waiting.retrying(timeout, () -> topics.idOf(place)).equals(snapshot.topic())) {
            throw missing();
        }
        List<byte[]> chunks = new ArrayList<>();
        reader.read(place, snapshot.firstChunk(), snapshot.lastChunk() + 1, timeout, record -> {
            if (keyOf(snapshot.id(), chunks.size()).equals(record.key()) && record.value() != null) {
                chunks.add(record.value());
            }
        });
        if (chunks.size() != snapshot.chunks()) {
            throw missing();
        }
        return () -> new SequenceInputStream(Collections.enumeration(
                chunks.stream().map(ByteArrayInputStream::new).toList()));
    }

    public LogFault missing() {
        return new LogFault("the snapshot that the log begins with is missing from the topic '" + place.topic()
                + "', or damaged. If a replica is still running, try again once it has written another."
                + LogFault.START_ANEW);
    }

    /** A new log beside another's snapshots is a store that has lost its log, and not a new one. */
    public void requireNoneOfAnotherLog(ClientSettings client) {
        long start = Waiting.retrying(timeout, () -> topics.startOf(place));
        long end = Waiting.retrying(timeout, () -> topics.endOf(place));
        if (start == end) {
            return;
        }
        try (Reader reader = Reader.ofRanges(client)) {
            reader.read(place, start, start + 1, timeout, record -> {
                if (record.key() == null || !record.key().startsWith(logId + "/")) {
                    throw new LogFault(
                            "the topic '" + place.topic() + "' belongs to another log: the log was deleted and"
                                    + " created again, or that topic is somebody else's. To begin with the initial state, delete both or"
                                    + " choose another name.");
                }
            });
        }
    }

    private String keyOf(String snapshot, int index) {
        return logId + "/" + snapshot + "/" + index;
    }
}
