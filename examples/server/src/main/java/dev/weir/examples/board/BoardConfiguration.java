package dev.weir.examples.board;

import dev.weir.query.QueryCache;
import java.io.IOException;
import java.time.Duration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;

/** The beans, but for the store and its {@link Writes}. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({BoardController.class, Failures.class, Guard.class, Search.class, Sockets.class, Storage.class})
final class BoardConfiguration {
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
