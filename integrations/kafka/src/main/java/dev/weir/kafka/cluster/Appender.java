package dev.weir.kafka.cluster;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Appends records. One that fails may have been appended all the same, and one that succeeds more than once. */
public final class Appender implements AutoCloseable {
    private final Producer<String, byte[]> producer;

    public Appender(ClientSettings client) {
        producer = new KafkaProducer<>(client.producer(), new StringSerializer(), new ByteArraySerializer());
    }

    /** Gives the record's offset. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same.
    public CompletableFuture<Long> send(TopicPartition place, @Nullable String key, byte[] value) {
        CompletableFuture<Long> offset = new CompletableFuture<>();
        producer.send(new ProducerRecord<>(place.topic(), place.partition(), key, value), (where, failure) -> {
            if (failure == null) {
                offset.complete(where.offset());
            } else {
                offset.completeExceptionally(failure);
            }
        });
        return offset;
    }

    public long append(TopicPartition place, @Nullable String key, byte[] value, Duration timeout) {
        return Waiting.retrying(timeout, () -> Waiting.await(send(place, key, value), timeout));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
