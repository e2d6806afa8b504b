package dev.weir.examples.installed;

import dev.weir.kafka.KafkaStore;
import java.util.Map;
import java.util.UUID;

/** Prints: Tally[count=3] */
public class UsesKafka {
    public record Tally(int count) {}

    private static KafkaStore<Tally, Integer> open(String topic) {
        Map<String, String> client = Map.of("bootstrap.servers", System.getenv("BROKERS"));
        return KafkaStore.open(
                client, topic, Tally.class, new Tally(0), (tally, more) -> new Tally(tally.count() + more));
    }

    public static void main(String[] args) {
        String topic = UUID.randomUUID().toString();
        try (var one = open(topic);
                var other = open(topic)) {
            one.submit(1).then(other.submit(2)).block();
            System.out.println(other.state());
        }
    }
}
