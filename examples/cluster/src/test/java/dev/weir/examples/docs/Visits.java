package dev.weir.examples.docs;

import dev.weir.kafka.KafkaStore;
import java.util.Map;

public class Visits {
    public static void main(String[] args) {
        Map<String, String> client = Map.of("bootstrap.servers", args[0]);

        try (KafkaStore<Integer, Integer> visits = KafkaStore.open(client, "visits", Integer.class, 0, Integer::sum)) {
            visits.submit(1).block(); // it is in the log, and in state()
            System.out.println(visits.state());
        }
    }
}
