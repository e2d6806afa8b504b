package dev.weir.kafka;

import dev.weir.json.Migration;
import dev.weir.json.StateJson;
import dev.weir.json.classpath.JacksonOnClassPath;
import dev.weir.json.text.StateTypes;
import dev.weir.kafka.replica.ReplicaSettings;
import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreView;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One replica of a store that several processes share. All that open the same topic have the same state, and their
 * submissions take effect in one order. Every method is safe to call from any thread, and only opening and closing block.
 *
 * <pre>{@code
 * try (KafkaStore<Integer, Integer> counter =
 *         KafkaStore.open(Map.of("bootstrap.servers", servers), "counter", Integer.class, 0, Integer::sum)) {
 *     counter.states().subscribe(System.out::println);
 *     counter.submit(5).block();
 * }
 * }</pre>
 *
 * <p>{@link #state()} and the streams never wait for Kafka, so they can lag behind another replica. Subscribers run on
 * Reactor's bounded elastic scheduler, unless the store's builder names another.
 *
 * @param <S> the state, which needs a {@linkplain StateJson JSON form}
 * @param <A> the actions, which never leave this process
 */
public interface KafkaStore<S, A> extends StoreView<S>, AutoCloseable {

    /**
     * Opens the store in this topic, and returns once it has caught up. It creates the topic and {@code <topic>-snapshots} if
     * they are missing.
     *
     * @param client Kafka's client settings, with {@code bootstrap.servers} at least. One that begins with {@code producer.},
     *     {@code consumer.} or {@code admin.} goes to that client alone. Those that the promises rest on, such as {@code acks},
     *     are overridden
     * @param initial counts only if no replica has opened the topic before
     * @throws KafkaStoreException if the brokers do not answer in time, or the topic is not safe or not this program's to read
     */
    static <S, A> KafkaStore<S, A> open(
            Map<String, ?> client, String topic, Class<S> type, S initial, Reducer<S, A> reducer) {
        return builder(client, topic, type, Store.builder(initial, reducer)).open();
    }

    /**
     * Starts a store with options.
     *
     * @param store has the initial state and the reducer, and this replica's effects, middleware, plugins and error handler.
     *     They hear of the actions that were submitted here; another replica's change replaces the state
     */
    static <S, A> Builder<S, A> builder(Map<String, ?> client, String topic, Class<S> type, Store.Builder<S, A> store) {
        JacksonOnClassPath.require();
        return ReplicaSettings.of(client, topic, StateTypes.requireComplete(type), store);
    }

    /** {@link #builder(Map, String, Class, Store.Builder)} for a generic type. */
    static <S, A> Builder<S, A> builder(
            Map<String, ?> client, String topic, TypeReference<S> type, Store.Builder<S, A> store) {
        JacksonOnClassPath.require();
        return ReplicaSettings.of(
                client, topic, Require.notNull(type, "KafkaStore", "the type").getType(), store);
    }

    /**
     * Submits the action, once for each subscriber: nothing happens until you subscribe. The {@code Mono} completes when the
     * change is in the log and in this replica's {@link #state()}. It signals on Reactor's parallel scheduler, unless it is
     * refused at once. The reducer runs on the replica's own thread, and again whenever another replica was quicker.
     *
     * <table>
     *   <caption>How it fails</caption>
     *   <tr><td>What the reducer threw for the newest state</td><td>Not applied</td></tr>
     *   <tr><td>{@link DispatchRefusedException}</td><td>Not applied, and never will be</td></tr>
     *   <tr><td>{@link OutcomeUnknownException}</td><td>Applied once or not at all, perhaps only later</td></tr>
     * </table>
     *
     * <p>Cancelling withdraws an action that has not been sent yet.
     */
    Mono<Void> submit(A action);

    /** Submits the actions as one: all of them apply or none does, and no replica sees a state between them. */
    Mono<Void> submitAll(Iterable<? extends A> actions);

    /**
     * Completes once {@link #state()} has everything that was acknowledged anywhere before the subscription. It costs a round
     * trip, which callers at the same time share. It signals as {@link #submit} does, and fails with a {@link
     * KafkaStoreException}, also if too many are waiting.
     */
    Mono<Void> catchUp();

    /** How this replica is doing now. It never blocks. */
    Health health();

    /** This replica's commits, streams and effects. */
    StoreMonitor monitor();

    /**
     * Refuses further submissions, gives those that wait five seconds, and fails the rest. Then it closes this replica as
     * {@link Store#close} does. It blocks until that is done, and may be called again. The other replicas go on.
     */
    @Override
    void close();

    /** A replica's condition at one moment. */
    interface Health {

        /**
         * Why the replica cannot write or follow the others, or {@code None} if it can. Its state may be stale meanwhile. The
         * error handler hears of each once.
         */
        Option<KafkaStoreException> failure();

        /** Whether the failure is for good, as after closing or an upgrade. Any other ends by itself once its cause has. */
        boolean isStopped();

        /** Counts the changes that this replica has read. Replicas at one revision have equal states. */
        long revision();

        /** The submissions, catch-ups and outputs of effects that have no answer yet. */
        int waiting();

        /** How often this replica had to reduce again, because another was quicker. */
        long conflicts();
    }

    /**
     * Immutable options. Each method returns a new builder.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Builder<S, A> {

        /**
         * Sets the version of your schema, which is 1 unless set. Raise it with every change of the state's type. The first
         * replica to open with a higher one migrates the state for all, and those with a lower one stop.
         */
        Builder<S, A> version(int version);

        /**
         * Adds the step from version {@code from} to the next, as for a saved folder; {@link Migration} has the common ones. It
         * runs on the thread that opens, perhaps more than once. If it throws, opening fails and the older replicas go on.
         */
        Builder<S, A> migration(int from, UnaryOperator<JsonNode> step);

        /** Adds your own settings and modules to the mapper, as {@link StateJson#configure} does. */
        Builder<S, A> configure(Consumer<JsonMapper.Builder> settings);

        /**
         * Takes one partition of the topic, each of which holds a store of its own: {@code partition(3, 12)} is the fourth of
         * twelve. Opening creates the topic with that many, and fails if it has another number. Without this call it is the first
         * partition, however many there are.
         */
        Builder<S, A> partition(int partition, int partitions);

        /** Sets how long a submission or a catch-up may take, and each wait for the brokers while opening. The default is 30 seconds. */
        Builder<S, A> timeout(Duration timeout);

        /** Bounds the submissions and catch-ups that have no answer yet; the default is 10,000. Each further one is refused. */
        Builder<S, A> maxWaiting(int submissions);

        /**
         * Sets how long records stay in the log at least, though a snapshot has made them needless. The default is a minute. A
         * replica that falls further behind may have to load the snapshot.
         */
        Builder<S, A> keepLog(Duration duration);

        /** See {@link KafkaStore#open}. */
        KafkaStore<S, A> open();
    }
}
