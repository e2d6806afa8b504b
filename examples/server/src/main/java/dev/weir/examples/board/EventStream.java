package dev.weir.examples.board;

import static dev.weir.selectors.Memoize.weakMemoize;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.examples.board.Columns.Content;
import dev.weir.selectors.WeakOptions;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.server.HttpServerResponse;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes views as server-sent events, and asks for more only when the socket has taken them.
 *
 * <p>The store keeps just the newest value for a subscriber that has not asked for more. Returning the {@code Flux}
 * from a controller would defeat that: Reactor Netty asks for dozens of values ahead, and a slow client would get them
 * all.
 */
final class EventStream {
    /** The columns, the people and the labels. */
    private static final int RETAINED = Column.values().length + 2;

    private final JsonMapper json = new JsonMapper();

    /** Made at the start, because Jackson takes a lock while it first meets a type. */
    private final Map<Class<?>, ObjectWriter> writers = Stream.of(
                    Content.class, People.class, Labels.class, Labelled.class)
            .collect(Collectors.toMap(type -> type, json::writerFor));

    /** The streams of a view get the same instance, so a thousand of them share its encoding. */
    private final Function<Event, byte[]> events =
            weakMemoize(this::encode, WeakOptions.defaults().retain(RETAINED));

    private final Sinks.Empty<Void> closing = Sinks.empty();

    /** The web server would otherwise wait for the streams, as for any request under way. */
    @EventListener(ContextClosedEvent.class)
    void endAll() {
        closing.tryEmitEmpty();
    }

    Mono<Void> send(Flux<? extends List<? extends Event>> batches, ServerWebExchange exchange) {
        ServerHttpResponse response = exchange.getResponse();
        response.getHeaders().setContentType(MediaType.TEXT_EVENT_STREAM);
        if (exchange.getRequest().getMethod().equals(HttpMethod.HEAD)) {
            return response.setComplete();
        }
        HttpServerResponse socket = ServerHttpResponseDecorator.getNativeResponse(response);
        int prefetch = 0;
        return response.setComplete() // This only fixes the headers.
                .then(Mono.defer(() -> socket.sendHeaders().then()))
                .thenMany(batches.concatMap(batch -> write(socket, batch), prefetch))
                .takeUntilOther(closing.asMono())
                .then();
    }

    /**
     * Completes once the socket has taken it all. It sends a {@code Flux}, since a {@code Mono} counts as a whole body.
     */
    private Mono<Void> write(HttpServerResponse socket, List<? extends Event> batch) {
        return socket.sendByteArray(Flux.fromIterable(batch).map(events)).then();
    }

    /** Compact JSON has no line break, so no text can end the event or begin another. */
    private byte[] encode(Event content) {
        ByteArrayOutputStream event = new ByteArrayOutputStream();
        event.writeBytes("data:".getBytes(UTF_8));
        event.writeBytes(Objects.requireNonNull(writers.get(content.getClass())).writeValueAsBytes(content));
        event.writeBytes("\n\n".getBytes(UTF_8));
        return event.toByteArray();
    }
}
