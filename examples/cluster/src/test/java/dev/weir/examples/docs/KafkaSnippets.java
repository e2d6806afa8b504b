package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.json.Migration;
import dev.weir.kafka.KafkaStore;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import reactor.core.publisher.Mono;

/** The snippets of docs/kafka.md. */
public final class KafkaSnippets {
    private KafkaSnippets() {}

    sealed interface Action {}

    record Order(String id) implements Action {}

    record Confirmed(String id) implements Action {}

    record Shop(int confirmed) {
        static final Shop EMPTY = new Shop(0);

        Shop reduce(Action action) {
            return action instanceof Confirmed ? new Shop(confirmed + 1) : this;
        }
    }

    record Market(int confirmed, String currency) {}

    private static Mono<String> mail(Order order) {
        return Mono.just(order.id());
    }

    public static void check(Map<String, String> client) {
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        Store.Builder<Shop, Action> local = Store.builder(Shop.EMPTY, Shop::reduce)
                .effect(Order.class, Overlap.QUEUE, (order, shop) -> mail(order).map(Confirmed::new))
                .onError(failures::add);

        KafkaStore<Shop, Action> store = KafkaStore.builder(client, "shop", Shop.class, local)
                .timeout(Duration.ofMinutes(1))
                .open();
        try (store) {
            store.submit(new Order("1")).block();
            store.select(Shop::confirmed).any(count -> count == 1).block();
        }

        Store.Builder<Market, Action> market = Store.builder(new Market(0, ""), (Market same, Action any) -> same);
        KafkaStore<Market, Action> upgraded = KafkaStore.builder(client, "shop", Market.class, market)
                .version(2)
                .migration(1, Migration.addField("/currency", "EUR"))
                .open();
        try (upgraded) {
            assertThat(upgraded.state()).isEqualTo(new Market(1, "EUR"));
        }

        String tenant = "north";
        int partition = Math.floorMod(tenant.hashCode(), 12);
        KafkaStore<Shop, Action> part = KafkaStore.builder(client, "shops", Shop.class, local)
                .partition(partition, 12)
                .open();
        try (part) {
            assertThat(part.state()).isEqualTo(Shop.EMPTY);
        }
    }
}
