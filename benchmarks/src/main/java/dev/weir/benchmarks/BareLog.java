package dev.weir.benchmarks;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka's clients alone, as quick as they go: one thread sends a record, and polls until it has it back. */
final class BareLog implements AutoCloseable {
    private final TopicPartition place;
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;

    BareLog(Map<String, Object> client, String topic) {
        Map<String, Object> eager = new HashMap<>(client);
        eager.putAll(Map.of("linger.ms", 0, "acks", "all", "enable.idempotence", false));
        place = new TopicPartition(topic, 0);
        producer = new KafkaProducer<>(eager, new ByteArraySerializer(), new ByteArraySerializer());
        consumer = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(List.of(place));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Reading it back is the answer.
    void roundTrip(byte[] value) {
        producer.send(new ProducerRecord<>(place.topic(), 0, null, value));
        if (consumer.poll(Duration.ofMinutes(1)).isEmpty()) {
            throw new IllegalStateException("The record did not come back.");
        }
    }

    /** The length of the last record in the log. */
    int lastRecordBytes() {
        consumer.seekToEnd(List.of(place));
        consumer.seek(place, consumer.position(place) - 1);
        return consumer.poll(Duration.ofMinutes(1)).iterator().next().serializedValueSize();
    }

    void startAtBeginning() {
        consumer.seekToBeginning(List.of(place));
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }
}
