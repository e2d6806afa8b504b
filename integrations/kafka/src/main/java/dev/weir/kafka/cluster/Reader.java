package dev.weir.kafka.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads one partition at a time. Where records are missing it throws, and never skips. Only {@link #wake} is for other threads. */
public final class Reader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaConsumer<String, byte[]> consumer;

    private Reader(ClientSettings client, boolean seeks) {
        consumer = new KafkaConsumer<>(client.consumer(seeks), new StringDeserializer(), new ByteArrayDeserializer());
    }

    public static Reader ofRanges(ClientSettings client) {
        return new Reader(client, true);
    }

    public static Reader following(ClientSettings client) {
        return new Reader(client, false);
    }

    /** With the leader epoch of the record before, Kafka tells if the log has been truncated since. */
    public void seek(TopicPartition place, long offset, Optional<Integer> epoch) {
        consumer.assign(List.of(place));
        consumer.seek(place, new OffsetAndMetadata(offset, epoch, ""));
    }

    /** Hands on the records from one offset up to another, and fails if none comes for this long. */
    public void read(
            TopicPartition place, long from, long to, Duration timeout, Consumer<ConsumerRecord<String, byte[]>> each) {
        seek(place, from, Optional.empty());
        long next = from;
        long lastProgress = System.nanoTime();
        while (next < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to) {
                    each.accept(record);
                }
            }
            // Not the last record's offset, since somebody's transaction leaves offsets without one.
            long position = consumer.position(place, timeout);
            if (position > next) {
                next = position;
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > Waiting.nanosOf(timeout)) {
                throw Waiting.silence(timeout);
            }
        }
    }

    /** The next records, or none once the time is over or somebody wakes it. */
    public Iterable<ConsumerRecord<String, byte[]>> poll(Duration timeout) {
        try {
            return consumer.poll(timeout);
        } catch (WakeupException woken) {
            return List.of();
        }
    }

    public void wake() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
