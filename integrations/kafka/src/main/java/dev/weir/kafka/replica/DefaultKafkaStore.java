package dev.weir.kafka.replica;

import dev.weir.kafka.KafkaStore;
import dev.weir.kafka.KafkaStoreException;
import dev.weir.kafka.cluster.Address;
import dev.weir.kafka.cluster.Reader;
import dev.weir.kafka.log.LogFault;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import dev.weir.store.core.Offer;
import dev.weir.store.core.Replica;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Scheduler;

/** Puts a replica together. Reading goes to its local store, and writing to its thread. */
final class DefaultKafkaStore<S, A> implements KafkaStore<S, A> {
    private final Address address;
    private final ReplicaLoop<S, A> loop;
    private final Store<S, A> local;

    private DefaultKafkaStore(Address address, ReplicaLoop<S, A> loop) {
        this.address = address;
        this.loop = loop;
        this.local = loop.replica.store();
    }

    static <S, A> KafkaStore<S, A> open(ReplicaSettings<S, A> settings) {
        List<Runnable> undo = new ArrayList<>();
        try {
            Connection connection = new Connection(settings);
            undo.add(connection::close);
            Follower<S> follower = Opener.open(connection, settings);
            Reader reader = Reader.following(settings.client());
            undo.add(reader::close);
            ReplicaLoop<S, A> loop = new ReplicaLoop<>(connection, settings, follower, reader);
            loop.start();
            undo.clear();
            return new DefaultKafkaStore<>(settings.address(), loop);
        } catch (LogFault | KafkaException failure) {
            throw settings.address().failure("opening", failure);
        } finally {
            // Kafka's clients refuse to close on an interrupted thread.
            boolean wasInterrupted = Thread.interrupted();
            undo.forEach(Runnable::run);
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public S state() {
        return local.state();
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector) {
        return local.select(selector);
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler) {
        return local.select(selector, scheduler);
    }

    @Override
    public Mono<Void> submit(A action) {
        return submitting(List.of(Require.notNull(action, "submit", "the action")));
    }

    @Override
    public Mono<Void> submitAll(Iterable<? extends A> actions) {
        return submitting(Require.noNulls(actions, "submitAll", "an action"));
    }

    private Mono<Void> submitting(List<A> actions) {
        return Mono.create(caller -> {
            Offer<A> offer = loop.replica.offer(actions, caller);
            add(new Request<>(offer, offer::settle), caller);
        });
    }

    @Override
    public Mono<Void> catchUp() {
        return Mono.create(caller -> {
            loop.replica.requireOutsideReducer("catchUp");
            add(new Request<>(null, failure -> Replica.answer(caller, failure)), caller);
        });
    }

    private void add(Request<A> request, MonoSink<Void> caller) {
        loop.requests.add(request);
        caller.onCancel(() -> loop.requests.cancel(request));
    }

    @Override
    public Health health() {
        boolean isStopped = loop.isStopped();
        return new Condition(
                Option.of(loop.trouble()).map(trouble -> address.failure("following", trouble)),
                isStopped,
                loop.proposer.revision(),
                loop.requests.waiting(),
                loop.proposer.conflicts());
    }

    private record Condition(
            Option<KafkaStoreException> failure, boolean isStopped, long revision, int waiting, long conflicts)
            implements Health {}

    @Override
    public StoreMonitor monitor() {
        return local.monitor();
    }

    @Override
    public void close() {
        loop.replica.requireOutsideReducer("close");
        loop.close();
    }

    @Override
    public String toString() {
        return "KafkaStore " + address;
    }
}
