package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.examples.broker.Brokers;
import dev.weir.kafka.KafkaStore;
import dev.weir.selectors.Entities;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A store on Kafka. It does without JMH, so that all figures share one warm broker: the sides of each ratio take turns, and each
 * figure is the median of its rounds.
 */
final class Replication {
    private static final int ROWS = 10_000;
    private static final int ROUNDS = 7;
    private static final int HISTORY = 3_000;
    private static final Duration ROUND = Duration.ofSeconds(1);

    private final Map<String, Object> client;

    private Replication(Map<String, Object> client) {
        this.client = client;
    }

    public static void main(String[] arguments) throws IOException {
        try (Scratch scratch = new Scratch();
                Brokers brokers = Brokers.start(scratch.folder, 1, Map.of(), List.of())) {
            Replication replication = new Replication(brokers.client());
            replication.oneSubmission();
            replication.contention();
            replication.joining();
        }
    }

    private KafkaStore<Entities<Integer, Task>, Task> open(String topic, int rows) {
        return KafkaStore.builder(client, topic, Scratch.TABLE, new Rows(rows).weirBuilder())
                .open();
    }

    private static Mono<Void> edit(KafkaStore<Entities<Integer, Task>, Task> store) {
        return Mono.defer(() -> {
            var random = ThreadLocalRandom.current();
            return store.submit(new Task(random.nextInt(store.state().size()), random.nextInt(1_000_000), false));
        });
    }

    private void oneSubmission() {
        try (var small = open("small", ROWS);
                var large = open("large", 10 * ROWS);
                var bare = new BareLog(client, "bare")) {
            edit(large).block();
            byte[] record;
            try (var log = new BareLog(client, "large")) {
                record = new byte[log.lastRecordBytes()];
            }
            bare.startAtBeginning();
            double[] micros = medians(
                    15,
                    () -> microsEach(() -> bare.roundTrip(record)),
                    () -> microsEach(() -> edit(small).block()),
                    () -> microsEach(() -> edit(large).block()),
                    () -> microsEach(() -> small.catchUp().block()));
            print("One submission, against a bare round trip", micros[1], micros[0], "µs", 2);
            print("One edit, with ten times the state", micros[2], micros[1], "µs", 2);
            print("A catch-up, against a bare round trip", micros[3], micros[0], "µs", Target.REPORTED);
            System.out.printf(Locale.ROOT, "Bytes in the log for one edit: %d (under 1,024)%n", record.length);
        }
    }

    private void contention() {
        try (var alone = open("alone", ROWS);
                var first = open("shared", ROWS);
                var second = open("shared", ROWS);
                var third = open("shared", ROWS)) {
            List<Double> shares = new ArrayList<>();
            double[] micros = medians(
                    10,
                    () -> microsEach(List.of(alone), 300, new ArrayList<>()),
                    () -> microsEach(List.of(first, second, third), 100, shares),
                    () -> microsEach(List.of(alone), 3, new ArrayList<>()),
                    () -> microsEach(List.of(first, second, third), 1, new ArrayList<>()));
            print("Three replicas with 100 callers each, against one with 300", micros[1], micros[0], "µs", 2);
            print(
                    "Three replicas with one caller each, against one with 3",
                    micros[3],
                    micros[2],
                    "µs",
                    Target.REPORTED);
            System.out.printf(
                    Locale.ROOT,
                    "The least share of a replica in any round: %.2f (at least 0.2)%n",
                    shares.subList(shares.size() - ROUNDS, shares.size()).stream()
                            .min(Double::compare)
                            .orElseThrow());
        }
    }

    /** Between the rounds the log goes on, so that they fall at different distances from the last snapshot. */
    private void joining() {
        try (var young = open("young", ROWS);
                var old = open("old", ROWS)) {
            edit(young).repeat(HISTORY).blockLast();
            edit(old).repeat(10 * HISTORY).blockLast();
            double[] millis = medians(3, () -> millisToJoin(young, "young"), () -> millisToJoin(old, "old"));
            print("Joining, after ten times the history", millis[1], millis[0], "ms", 2);
        }
    }

    private double millisToJoin(KafkaStore<Entities<Integer, Task>, Task> running, String topic) {
        edit(running).repeat(HISTORY / 20).blockLast();
        long start = System.nanoTime();
        try (var joined = open(topic, 0)) {
            double millis = (System.nanoTime() - start) / 1e6;
            if (!joined.state().equals(running.state())) {
                throw new IllegalStateException("The new replica has another state.");
            }
            return millis;
        }
    }

    private static double microsEach(Runnable work) {
        long start = System.nanoTime();
        long count = 0;
        do {
            work.run();
            count++;
        } while (System.nanoTime() - start < ROUND.toNanos() / 2);
        return (System.nanoTime() - start) / 1e3 / count;
    }

    /** The time that passes for each submission of anybody. Each caller submits again as soon as it has its answer. */
    private static double microsEach(
            List<KafkaStore<Entities<Integer, Task>, Task>> replicas, int callers, List<Double> leastShares) {
        AtomicLongArray done = new AtomicLongArray(replicas.size());
        long start = System.nanoTime();
        Flux.range(0, replicas.size() * callers)
                .map(caller -> caller % replicas.size())
                .flatMap(
                        replica -> edit(replicas.get(replica))
                                .doOnSuccess(nothing -> done.incrementAndGet(replica))
                                .repeat(() -> System.nanoTime() - start < ROUND.toNanos()),
                        Integer.MAX_VALUE)
                .blockLast();
        var counts = IntStream.range(0, replicas.size()).mapToLong(done::get).summaryStatistics();
        leastShares.add((double) counts.getMin() / counts.getSum());
        return (System.nanoTime() - start) / 1e3 / counts.getSum();
    }

    private static double[] medians(int warmUps, DoubleSupplier... sides) {
        double[][] figures = new double[sides.length][ROUNDS];
        for (int round = -warmUps; round < ROUNDS; round++) {
            for (int side = 0; side < sides.length; side++) {
                figures[side][Math.max(0, round)] = sides[side].getAsDouble();
            }
        }
        return Arrays.stream(figures)
                .mapToDouble(rounds -> Arrays.stream(rounds).sorted().toArray()[ROUNDS / 2])
                .toArray();
    }

    private static void print(String workload, double subject, double baseline, String unit, double atMost) {
        String verdict = new Target(workload, "subject", List.of("baseline"), atMost)
                .judge(Map.of("subject", subject, "baseline", baseline))
                .get();
        System.out.printf(Locale.ROOT, "%s   %,.1f and %,.1f %s%n", verdict, subject, baseline, unit);
    }
}
