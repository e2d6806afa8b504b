package dev.weir.examples.board;

import dev.weir.kafka.KafkaStore;
import dev.weir.kafka.OutcomeUnknownException;
import dev.weir.store.Store;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The store as a replica on Kafka. The reducer, the selectors and the routes are those of the single board. */
@NullMarked
@Configuration(proxyBeanMethods = false)
final class SharedBoard {
    record Servers(String list) {}

    static BoardServer start(String servers, Path folder, InetSocketAddress address) {
        return BoardServer.start(SharedBoard.class, Map.of("servers", new Servers(servers), "folder", folder), address);
    }

    @Bean
    KafkaStore<Board, Action> store(Servers servers) {
        Map<String, String> client = Map.of("bootstrap.servers", servers.list());
        return KafkaStore.builder(client, "board", Board.class, Store.builder(Board.EMPTY, Rules.REDUCER))
                .open();
    }

    @Bean
    Writes writes(KafkaStore<Board, Action> store) {
        return action -> store.submit(action)
                .onErrorMap(
                        OutcomeUnknownException.class,
                        unknown -> new ResponseStatusException(
                                HttpStatus.SERVICE_UNAVAILABLE,
                                "Applying the action: Kafka did not answer, so it may still take effect. Look at the board,"
                                        + " and send it again if need be."));
    }
}
