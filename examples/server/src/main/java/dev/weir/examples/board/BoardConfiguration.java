package dev.weir.examples.board;

import dev.weir.persistence.Persistence;
import dev.weir.query.QueryCache;
import dev.weir.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.scheduler.Schedulers;

/** The beans. Spring closes the store after the web server has stopped, and that saves what is left. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({BoardController.class, Failures.class, Guard.class, Search.class, Sockets.class, Storage.class})
final class BoardConfiguration {
    @Bean
    Persistence<Board> saved(Path folder) {
        return SavedBoard.open(folder);
    }

    @Bean
    Store<Board, Action> store(Persistence<Board> saved) {
        return Store.builder(Board.EMPTY, Rules.REDUCER)
                .plugin(saved)
                .deliverOn(Schedulers.parallel()) // An event loop that dispatches runs only the reducer.
                .build();
    }

    @Bean
    Writes writes(Store<Board, Action> store, Persistence<Board> saved) {
        return Writes.saving(store, saved.flush());
    }

    @Bean
    QueryCache queryCache() {
        return QueryCache.create();
    }

    @Bean
    RouterFunction<ServerResponse> page() throws IOException {
        return Page.routes();
    }

    /** Event loops of its own, so that closing one board leaves any other in this JVM running. */
    @Bean
    ReactorResourceFactory eventLoops() {
        ReactorResourceFactory loops = new ReactorResourceFactory();
        loops.setUseGlobalResources(false);
        // With no quiet period at all, Netty leaves a connection open that it accepted at the last moment.
        loops.setShutdownQuietPeriod(Duration.ofMillis(50));
        return loops;
    }
}
