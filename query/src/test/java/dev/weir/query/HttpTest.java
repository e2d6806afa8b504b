package dev.weir.query;

import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weir.query.Blog.Post;
import dev.weir.testing.Threads;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The cache in front of a real server, which counts what reaches it. */
class HttpTest {
    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final QueryCache cache = QueryCache.create();
    private final EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
    private final Query<String, Seq<Post>> byTopic = cache.listQuery(
            "byTopic", posts, this::fetch, CacheOptions.defaults().cacheIf((String topic) -> !topic.contains("token")));
    private final Query<Long, Post> byId =
            cache.entityQuery("post", posts, id -> fetch("post" + id).map(list -> list.get(0)));

    private HttpServer server;
    private volatile CountDownLatch gate = new CountDownLatch(0);
    private volatile String title = "wren";
    private volatile int status = 200;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestURI().getPath());
        Threads.await(gate);
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(title.getBytes(UTF_8));
        }
    }

    private Mono<List<Post>> fetch(String path) {
        var request = HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/" + path));
        return Mono.fromFuture(() -> client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()))
                .flatMap(response -> response.statusCode() == 200
                        ? Mono.just(List.of(post(1, response.body())))
                        : Mono.error(new IOException("status " + response.statusCode())));
    }

    @Test
    void aThousandConcurrentCallersMakeOneRequest() {
        gate = new CountDownLatch(1);
        Queue<CompletableFuture<Seq<Post>>> callers = new ConcurrentLinkedQueue<>();
        Threads.race(
                8,
                thread -> IntStream.range(0, 125)
                        .forEach(i -> callers.add(byTopic.get("birds").toFuture())));
        gate.countDown();
        assertThat(callers)
                .hasSize(1_000)
                .allSatisfy(caller -> assertThat(titles(caller.join())).isEqualTo("wren"));
        assertThat(requests).containsExactly("/birds");
    }

    @Test
    void onlyMissesAndBypassedCallsReachTheServer() {
        Stream.of("birds", "birds", "token", "token")
                .forEach(topic -> byTopic.get(topic).block());
        byId.get(1L).block();
        posts.remove(1L);
        byId.get(1L).block();
        byTopic.get("birds").block();
        assertThat(requests).containsExactly("/birds", "/token", "/token", "/post1");
    }

    @Test
    void aWatchRidesOutAnOutage() {
        StepVerifier.create(byTopic.watch("birds").filter(state -> !(state instanceof QueryState.Loading)))
                .expectNext(new QueryState.Data<>(Vector.of(post(1, "wren"))))
                .then(() -> status = 503)
                .then(() -> byTopic.invalidate("birds"))
                .assertNext(state -> assertThat(state)
                        .isInstanceOf(QueryState.Failure.class)
                        .matches(old -> old.data().isDefined()))
                .then(() -> status = 200)
                .then(() -> title = "owl")
                .then(byTopic::invalidateAll)
                .expectNext(new QueryState.Data<>(Vector.of(post(1, "owl"))))
                .thenCancel()
                .verify();
        assertThat(requests).hasSize(3);
    }
}
