package dev.weir.examples.carts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.spring.EventStream;
import dev.weir.spring.Inspection;
import dev.weir.spring.KeyedStores;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The snippets of the page on Spring Boot. Its first program is run by the install check. */
class CartsTest {
    record Item(String name, int count) {}

    record Cart(Entities<String, Item> items) {
        static final Cart EMPTY = new Cart(Entities.empty());

        Cart with(Item item) {
            return new Cart(items.put(item.name(), item));
        }
    }

    @EnableAutoConfiguration
    @Import(Routes.class)
    static class Shop {
        @Bean
        KeyedStores<String, Cart, Item> carts(@Value("${carts.folder}") Path root, Inspection<Cart, Item> inspection) {
            return KeyedStores.of(user -> inspection
                    .applyTo(Store.builder(Cart.EMPTY, Cart::with))
                    .plugin(Persistence.open(KeyedStores.folder(root, user), Cart.class))
                    .build());
        }
    }

    @RestController
    record Routes(KeyedStores<String, Cart, Item> carts) {
        @PostMapping("/carts/{user}")
        Mono<Void> put(@PathVariable("user") String user, @RequestBody Item item) {
            return carts.dispatchAndSave(user, item); // completes once it is on the disk
        }

        @GetMapping("/carts/{user}")
        EventStream items(@PathVariable("user") String user) {
            return EventStream.ofTable(carts.select(user, Cart::items));
        }
    }

    @Test
    void eachUserHasACartWhoseChangesAreStreamed(@TempDir Path folder) {
        try (ConfigurableApplicationContext shop = SpringApplication.run(
                Shop.class,
                "--spring.config.location=classpath:board/spring.properties",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--carts.folder=" + folder)) {
            WebClient web = WebClient.builder()
                    .clientConnector(new JdkClientHttpConnector())
                    .baseUrl("http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + "/carts/")
                    .build();
            BiConsumer<String, Item> put = (user, item) -> web.post()
                    .uri(user)
                    .bodyValue(item)
                    .retrieve()
                    .toBodilessEntity()
                    .block();

            StepVerifier.create(web.get().uri("ada").retrieve().bodyToFlux(String.class))
                    .expectNext("""
                            [{"op":"replace","path":"","value":[]}]""")
                    .then(() -> put.accept("bo", new Item("milk", 1)))
                    .then(() -> put.accept("ada", new Item("tea", 2)))
                    .expectNext("""
                            [{"op":"add","path":"/0","value":{"key":"tea","value":{"name":"tea","count":2}}}]""")
                    .thenCancel()
                    .verify();
        }
        assertThat(folder.resolve("bo/state.json")).content().contains("milk");
    }
}
