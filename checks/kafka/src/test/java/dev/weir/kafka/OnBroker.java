package dev.weir.kafka;

import static dev.weir.kafka.SharedBroker.ADMIN;
import static dev.weir.kafka.SharedBroker.BROKERS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.kafka.Shop.Action;
import dev.weir.store.Store;
import dev.weir.testing.Threads;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Gives each test a topic of its own on the shared broker, and closes its replicas. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
abstract class OnBroker {
    static final Duration LIMIT = Duration.ofSeconds(90);
    static final Map<String, String> SAFE = Map.of("retention.ms", "-1");

    final String topic = "shop-" + UUID.randomUUID();
    final String snapshots = topic + "-snapshots";
    final BlockingQueue<Throwable> errors = new LinkedBlockingQueue<>();

    private final List<KafkaStore<?, ?>> opened = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();

    /** Stops a replica's thread inside the first reduction of an action, so that it falls behind. */
    final class Hold {
        private final CountDownLatch entered = new CountDownLatch(1);
        private final CountDownLatch released = new CountDownLatch(1);
        private final CompletableFuture<Void> answer;

        Hold(KafkaStore<Shop, Action> store, Action action) {
            holds.add(this);
            answer = store.submit(shop -> {
                        entered.countDown();
                        Threads.await(released);
                        return action.apply(shop);
                    })
                    .toFuture();
            Threads.await(entered);
        }

        Mono<Void> release() {
            released.countDown();
            return Mono.fromFuture(answer);
        }
    }

    @AfterEach
    void closeReplicas() {
        holds.forEach(hold -> hold.released.countDown());
        opened.forEach(KafkaStore::close);
    }

    Store.Builder<Shop, Action> local(Shop initial) {
        return Store.builder(initial, Shop::reduce).onError(errors::add);
    }

    KafkaStore.Builder<Shop, Action> builder(Store.Builder<Shop, Action> local) {
        return KafkaStore.builder(BROKERS.client(), topic, Shop.class, local).timeout(LIMIT);
    }

    KafkaStore.Builder<Shop, Action> builder() {
        return builder(local(Shop.EMPTY));
    }

    /** For another type of state, whose actions are functions. */
    <S> KafkaStore.Builder<S, UnaryOperator<S>> builder(Class<S> type, S initial) {
        Store.Builder<S, UnaryOperator<S>> local =
                Store.builder(initial, (S state, UnaryOperator<S> action) -> action.apply(state));
        return KafkaStore.builder(BROKERS.client(), topic, type, local.onError(errors::add))
                .timeout(LIMIT);
    }

    KafkaStore<Shop, Action> open() {
        return open(builder());
    }

    <S, A> KafkaStore<S, A> open(KafkaStore.Builder<S, A> builder) {
        KafkaStore<S, A> store = builder.open();
        synchronized (opened) {
            opened.add(store);
        }
        return store;
    }

    static <S> S newest(KafkaStore<S, ?> store) {
        store.catchUp().block();
        return store.state();
    }

    /** Skips other reports, such as that of a broker which a busy machine makes seem away. */
    Throwable awaitError(String part) {
        List<Throwable> others = new ArrayList<>();
        while (true) {
            Throwable next = Threads.unchecked(() -> errors.poll(LIMIT.toSeconds(), TimeUnit.SECONDS));
            assertThat(next).as("a report with '%s', after %s", part, others).isNotNull();
            if (String.valueOf(next.getMessage()).contains(part)) {
                return next;
            }
            others.add(next);
        }
    }

    /** For what happens in the broker, which tells nobody. */
    static void eventually(Callable<Boolean> condition) {
        Mono.fromCallable(condition)
                .onErrorReturn(false)
                .filter(holds -> holds)
                .repeatWhenEmpty(again -> again.delayElements(Duration.ofMillis(20), Schedulers.boundedElastic()))
                .block(LIMIT);
    }

    static void create(String name, Map<String, String> settings) {
        eventually(() -> {
            ADMIN.createTopics(List.of(new NewTopic(name, 1, (short) 1).configs(settings)))
                    .all()
                    .get();
            return true;
        });
        eventually(() -> end(name) == 0);
    }

    static void delete(String name) {
        Threads.unchecked(() -> ADMIN.deleteTopics(List.of(name)).all().get());
        eventually(() -> !ADMIN.listTopics().names().get().contains(name));
    }

    static void set(String name, String setting, String value) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        Threads.unchecked(() -> ADMIN.incrementalAlterConfigs(Map.of(resource, List.of(change)))
                .all()
                .get());
        eventually(() -> value.equals(ADMIN.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(setting)
                .value()));
    }

    static String idOf(String name) {
        return Threads.unchecked(() -> ADMIN.describeTopics(List.of(name))
                .allTopicNames()
                .get()
                .get(name)
                .topicId()
                .toString());
    }

    static long start(String name) {
        return offset(name, OffsetSpec.earliest());
    }

    static long end(String name) {
        return offset(name, OffsetSpec.latest());
    }

    private static long offset(String name, OffsetSpec which) {
        TopicPartition place = new TopicPartition(name, 0);
        return Threads.unchecked(() -> ADMIN.listOffsets(Map.of(place, which))
                .partitionResult(place)
                .get()
                .offset());
    }

    static void append(String name, String text) {
        append(name, null, text == null ? null : text.getBytes(StandardCharsets.UTF_8));
    }

    static void append(String name, String key, byte[] value) {
        send(List.of(new ProducerRecord<>(name, 0, key, value)));
    }

    static void appendAll(String name, List<String> texts) {
        send(texts.stream()
                .map(text -> new ProducerRecord<String, byte[]>(name, 0, null, text.getBytes(StandardCharsets.UTF_8)))
                .toList());
    }

    private static void send(List<ProducerRecord<String, byte[]>> records) {
        try (var producer = new KafkaProducer<>(BROKERS.client(), new StringSerializer(), new ByteArraySerializer())) {
            records.forEach(
                    record -> Threads.unchecked(() -> producer.send(record).get()));
        }
    }

    static List<ConsumerRecord<String, byte[]>> records(String name) {
        TopicPartition place = new TopicPartition(name, 0);
        long end = end(name);
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        Map<String, Object> client = Map.of("bootstrap.servers", BROKERS.servers(), "fetch.max.wait.ms", 1);
        try (var consumer = new KafkaConsumer<>(client, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(place));
            consumer.seekToBeginning(List.of(place));
            while (consumer.position(place) < end) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    List<String> log() {
        return records(topic).stream()
                .map(record -> new String(record.value(), StandardCharsets.UTF_8))
                .toList();
    }

    List<String> log(String kind) {
        return log().stream()
                .filter(text -> text.contains("\"kind\":\"" + kind + "\""))
                .toList();
    }
}
