package dev.weir.examples.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Columns.Content;
import dev.weir.json.StateJson;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.function.Consumer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The board as another program sees it. It runs on the JDK's client, so the only event loops are the server's. */
final class Client {
    record Answer(int status, String body) {}

    static final Answer SAVED = new Answer(204, "");

    private static final StateJson<Action> JSON = StateJson.of(Action.class);

    private final WebClient web;

    Client(URI board) {
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        web = WebClient.builder()
                .clientConnector(new JdkClientHttpConnector(http))
                .codecs(codecs -> codecs.defaultCodecs().maxInMemorySize(-1))
                .baseUrl(board.toString())
                .build();
    }

    Mono<Answer> post(Action action) {
        return post(JSON.toJson(action));
    }

    Mono<Answer> post(String json) {
        return post(json, headers -> {});
    }

    Mono<Answer> post(String json, Consumer<HttpHeaders> headers) {
        return web.post()
                .uri("/api/actions")
                .contentType(MediaType.APPLICATION_JSON)
                .headers(headers)
                .bodyValue(json)
                .exchangeToMono(Client::answer);
    }

    /** Posts the action and waits for its acknowledgement. */
    void save(Action action) {
        assertThat(post(action).block()).isEqualTo(SAVED);
    }

    Mono<Answer> get(String path, Object... variables) {
        return web.get().uri(path, variables).exchangeToMono(Client::answer);
    }

    Flux<Content> watch(Column column) {
        return web.get().uri("/api/columns/{name}", column).retrieve().bodyToFlux(Content.class);
    }

    Flux<Content> watchAll() {
        return web.get().uri("/api/columns").retrieve().bodyToFlux(Content.class);
    }

    /** Each event's data. */
    Flux<String> events(String path, Object... variables) {
        return web.get().uri(path, variables).retrieve().bodyToFlux(String.class);
    }

    private static Mono<Answer> answer(ClientResponse response) {
        return response.bodyToMono(String.class)
                .defaultIfEmpty("")
                .map(body -> new Answer(response.statusCode().value(), body));
    }
}
