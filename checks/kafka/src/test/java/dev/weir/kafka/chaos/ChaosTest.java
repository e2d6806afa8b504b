package dev.weir.kafka.chaos;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.broker.Broker;
import dev.weir.examples.broker.Brokers;
import dev.weir.kafka.Signals;
import dev.weir.kafka.cluster.Waiting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Three brokers and three replica processes under load, of which a replica or the leader is killed or paused, again and again. */
@EnabledIfSystemProperty(
        named = "weir.faults",
        matches = "\\d+",
        disabledReason = "It takes about ten seconds for each fault.")
class ChaosTest {
    private static final String TOPIC = "chaos";
    private static final int MAX_PAUSE_MILLIS = 7_000;

    private final long seed = Long.getLong("weir.seed", 1);
    private final Random dice = new Random(seed);
    private final ReplicaProcess.Records records = new ReplicaProcess.Records();
    private final List<ReplicaProcess> replicas = new ArrayList<>();
    private final Map<Fault, Integer> faults = new TreeMap<>();

    private enum Fault {
        KILL_REPLICA,
        PAUSE_REPLICA,
        KILL_LEADER,
        PAUSE_LEADER
    }

    @Test
    @Timeout(value = 12, unit = TimeUnit.HOURS)
    void nothingAcknowledgedIsLostOrDoubledAndTheHistoryIsLinearizable(
            @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) {
        try (Brokers brokers = Brokers.start(folder, 3, Map.of(), Brokers.QUICK_START);
                Admin admin =
                        Admin.create(Map.of("bootstrap.servers", brokers.servers(), "request.timeout.ms", 2_000))) {
            try {
                poll(() -> admin.describeCluster().nodes().get(), nodes -> nodes.size() == 3);
                for (int i = 0; i < 3; i++) {
                    replicas.add(new ReplicaProcess(brokers.servers(), TOPIC, records, dice.nextLong()));
                }
                for (int done = 0; done < Integer.getInteger("weir.faults"); done++) {
                    awaitProgress();
                    inflict(Fault.values()[dice.nextInt(Fault.values().length)], brokers, admin);
                }
                awaitProgress();
            } finally {
                replicas.forEach(ReplicaProcess::kill);
                describe();
            }
            try (var store = ReplicaMain.openPatiently(brokers.servers(), TOPIC)) {
                List<Long> list = store.state().list().values();
                System.out.println(
                        list.size() + " changes were applied, and " + records.effects.size() + " effects ran");
                assertThat(Linearizability.faultsOf(List.copyOf(records.calls), list))
                        .isEmpty();
                assertThat(records.stops).isEmpty();
                var effects = new HashSet<>(records.effects);
                assertThat(effects).as("each effect ran once").hasSize(records.effects.size());
                effects.removeAll(new HashSet<>(list));
                assertThat(effects).as("effects of what was not applied").isEmpty();
            }
        }
    }

    private void awaitProgress() {
        replicas.forEach(replica -> replica.awaitProgress(10));
    }

    private void inflict(Fault fault, Brokers brokers, Admin admin) {
        int victim = dice.nextInt(3);
        System.out.println(
                fault + " " + faults.merge(fault, 1, Integer::sum) + ", after " + records.calls.size() + " calls");
        switch (fault) {
            case KILL_REPLICA -> {
                replicas.get(victim).kill();
                replicas.set(victim, new ReplicaProcess(brokers.servers(), TOPIC, records, dice.nextLong()));
            }
            case PAUSE_REPLICA -> pause(replicas.get(victim).process);
            case KILL_LEADER -> {
                Broker leader = leader(brokers, admin);
                leader.kill();
                leader.start();
            }
            case PAUSE_LEADER -> pause(leader(brokers, admin).process());
        }
    }

    private void pause(Process process) {
        Signals.pause(process);
        try {
            Waiting.pause(dice.nextInt(MAX_PAUSE_MILLIS));
        } finally {
            Signals.resume(process);
        }
    }

    /** It waits until all three are in step, since Kafka promises nothing once two have failed. */
    private static Broker leader(Brokers brokers, Admin admin) {
        TopicPartitionInfo partition = poll(
                () -> admin.describeTopics(List.of(TOPIC))
                        .allTopicNames()
                        .get()
                        .get(TOPIC)
                        .partitions()
                        .get(0),
                found -> found.isr().size() == 3 && found.leader() != null);
        return brokers.all().get(partition.leader().id());
    }

    private static <T> T poll(Callable<T> question, Predicate<T> isWanted) {
        return Mono.fromCallable(question)
                .onErrorComplete()
                .filter(isWanted)
                .repeatWhenEmpty(again -> again.delayElements(Duration.ofMillis(200), Schedulers.boundedElastic()))
                .block(Duration.ofMinutes(3));
    }

    private void describe() {
        System.out.println("seed " + seed + ": " + faults);
        records.calls.stream()
                .collect(groupingBy(call -> call.kind() + " " + call.outcome(), TreeMap::new, counting()))
                .forEach((outcome, count) -> System.out.println(count + " x " + outcome));
        records.reports.stream()
                .collect(groupingBy(report -> report.replaceAll("\\d+", "N"), TreeMap::new, counting()))
                .forEach((report, count) -> System.out.println(count + " x " + report));
    }
}
