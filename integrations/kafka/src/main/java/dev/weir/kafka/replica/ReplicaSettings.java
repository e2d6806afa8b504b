package dev.weir.kafka.replica;

import dev.weir.json.stored.Schema;
import dev.weir.json.stored.StoredJson;
import dev.weir.kafka.KafkaStore;
import dev.weir.kafka.cluster.Address;
import dev.weir.kafka.cluster.ClientSettings;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.core.StoreSettings;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import reactor.core.scheduler.Schedulers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The builder. */
public record ReplicaSettings<S, A>(
        ClientSettings client,
        Address address,
        StoreSettings<S, A> store,
        StoredJson<S> json,
        Schema schema,
        Limits limits)
        implements KafkaStore.Builder<S, A> {

    public record Limits(Duration timeout, int maxWaiting, Duration keepLog) {}

    public static <S, A> KafkaStore.Builder<S, A> of(
            Map<String, ?> client, String topic, Type type, Store.Builder<S, A> store) {
        if (!(Require.notNull(store, "KafkaStore", "the store's builder") instanceof StoreSettings<S, A> local)) {
            throw new IllegalArgumentException(
                    "KafkaStore: the store's builder is not Weir's own. Pass one from Store.builder or Feature.storeBuilder.");
        }
        return new ReplicaSettings<>(
                new ClientSettings(client),
                new Address(topic, 0, 1),
                local,
                new StoredJson<>(type, builder -> {}),
                Schema.FIRST,
                new Limits(Duration.ofSeconds(30), 10_000, Duration.ofMinutes(1)));
    }

    @Override
    public KafkaStore.Builder<S, A> version(int version) {
        return new ReplicaSettings<>(client, address, store, json, schema.withVersion(version), limits);
    }

    @Override
    public KafkaStore.Builder<S, A> migration(int from, UnaryOperator<JsonNode> step) {
        return new ReplicaSettings<>(client, address, store, json, schema.withMigration(from, step), limits);
    }

    @Override
    public KafkaStore.Builder<S, A> configure(Consumer<JsonMapper.Builder> settings) {
        return new ReplicaSettings<>(client, address, store, json.configure(settings), schema, limits);
    }

    @Override
    public KafkaStore.Builder<S, A> partition(int partition, int partitions) {
        return new ReplicaSettings<>(
                client, new Address(address.topic(), partition, partitions), store, json, schema, limits);
    }

    @Override
    public KafkaStore.Builder<S, A> timeout(Duration timeout) {
        return with(new Limits(
                Duration.ofNanos(Waiting.nanosOf(Require.positive(timeout, "timeout"))),
                limits.maxWaiting,
                limits.keepLog));
    }

    @Override
    public KafkaStore.Builder<S, A> maxWaiting(int submissions) {
        return with(new Limits(limits.timeout, Require.atLeast(1, submissions, "maxWaiting"), limits.keepLog));
    }

    @Override
    public KafkaStore.Builder<S, A> keepLog(Duration duration) {
        return with(new Limits(limits.timeout, limits.maxWaiting, Require.positive(duration, "keepLog")));
    }

    private KafkaStore.Builder<S, A> with(Limits chosen) {
        return new ReplicaSettings<>(client, address, store, json, schema, chosen);
    }

    @Override
    public KafkaStore<S, A> open() {
        schema.requireConsistent();
        if (Schedulers.isInNonBlockingThread()) {
            throw new IllegalStateException(
                    "opening " + address + ": it blocks, and this thread must not. Wrap the call in"
                            + " Mono.fromCallable(..).subscribeOn(Schedulers.boundedElastic()).");
        }
        return DefaultKafkaStore.open(this);
    }

    /** Leaves the state and the passwords out. */
    @Override
    public String toString() {
        return "KafkaStore.Builder for " + address;
    }
}
