package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.TimeTravel;
import dev.weir.kafka.Shop.Action;
import dev.weir.kafka.Shop.Add;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.persistence.Persistence;
import dev.weir.testing.ChildJvm;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A replica beside Weir's other parts, and on an event loop. */
class TogetherTest extends OnBroker {

    @Test
    void aHistoryLooksBackButCannotRewrite() {
        var history = TimeTravel.of(Shop.class, Action.class);
        var store = open(builder(local(Shop.EMPTY).plugin(history)));
        store.submit(new Add(1)).block();
        open().submit(new Add(10)).block();
        store.submit(new Add(100)).block();
        var entries = history.snapshot().entries();

        assertThat(entries.get(entries.size() - 1).state().stock()).isEqualTo(111);
        history.step(-1);
        assertThat(store.state().stock()).isEqualTo(11);
        history.showLive();
        assertThatThrownBy(history::reset).hasMessageContaining("replica");

        store.submit(new Add(1)).block();
        assertThat(store.state().stock()).isEqualTo(112);
        assertThat(history.snapshot().shown().state().stock()).isEqualTo(112);
    }

    @Test
    void savingIsRefusedAtTheFirstStartAndItsFolderIsFreed(@TempDir Path folder) {
        var builder = builder(local(Shop.EMPTY).plugin(Persistence.open(folder, Shop.class)));

        assertThatThrownBy(builder::open).hasMessageContaining("a plugin supplies a first state");
        Persistence.open(folder, Shop.class).close();
    }

    @Test
    void nothingBlocksAnEventLoop() {
        List<String> options = List.of("-XX:+AllowRedefinitionToAddDeleteMethods", "-XX:TieredStopAtLevel=1");

        ChildJvm.Result result = ChildJvm.run(options, OnEventLoops.class, SharedBroker.BROKERS.servers(), topic);

        assertThat(result.output().lines()).contains("200 added, 0 blocking calls", "a sleep is noticed: true");
    }

    static final class OnEventLoops {
        public static void main(String[] args) {
            AtomicInteger blocked = new AtomicInteger();
            BlockHound.install(hound -> hound.blockingMethodCallback(method -> {
                blocked.incrementAndGet();
                new Throwable(method.toString()).printStackTrace();
            }));
            try (var store = KafkaStore.open(
                    Map.of("bootstrap.servers", args[0]), args[1], Shop.class, Shop.EMPTY, Shop::reduce)) {
                Mono<?> round = store.submit(new Add(1))
                        .then(store.submit(new Add(-1_000)).onErrorComplete())
                        .then(store.catchUp())
                        .then(Mono.fromSupplier(store::health))
                        .then(store.select(Shop::stock).next());
                Flux.range(0, 200)
                        .flatMap(caller -> round.subscribeOn(Schedulers.parallel()), 4)
                        .blockLast();
                System.out.println(store.state().stock() + " added, " + blocked + " blocking calls");
                Mono.fromRunnable(() -> Waiting.pause(1))
                        .subscribeOn(Schedulers.parallel())
                        .block();
                System.out.println("a sleep is noticed: " + (blocked.get() > 0));
            }
        }
    }
}
