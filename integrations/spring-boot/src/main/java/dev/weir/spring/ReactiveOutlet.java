package dev.weir.spring;

import java.nio.ByteBuffer;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** For WebFlux on any server but Reactor Netty. Those take a group of buffers only when they have flushed the one before. */
final class ReactiveOutlet implements Outlet {
    private final ServerHttpResponse response;

    /** The steps are in order, but one may begin on the server's thread before the last has returned, which a safe sink refuses. */
    private final Sinks.Many<Mono<DataBuffer>> groups =
            Sinks.unsafe().many().unicast().onBackpressureBuffer();

    private final Sinks.Empty<Void> dropped = Sinks.empty();

    ReactiveOutlet(ServerHttpResponse response) {
        this.response = response;
    }

    /** The whole response, of which the steps are those that {@code sending} takes. */
    Mono<Void> around(Mono<Void> sending) {
        Mono<Mono<DataBuffer>> driver =
                sending.doOnSuccess(done -> groups.tryEmitComplete()).then(Mono.empty());
        return response.writeAndFlushWith(Flux.merge(groups.asFlux(), driver)).takeUntilOther(dropped.asMono());
    }

    @Override
    public Mono<Void> open() {
        return Mono.fromRunnable(
                () -> Outlet.describe(response.getHeaders()::containsHeader, response.getHeaders()::set));
    }

    @Override
    public Mono<Void> write(ByteBuffer bytes) {
        return handOver(Mono.fromSupplier(() -> response.bufferFactory().wrap(bytes)))
                .then(handOver(Mono.empty()));
    }

    /** Completes when the server takes the group. */
    private Mono<Void> handOver(Mono<DataBuffer> group) {
        return Mono.create(taken -> groups.tryEmitNext(group.doOnSubscribe(subscription -> taken.success())));
    }

    @Override
    public Mono<Void> drop() {
        return Mono.fromRunnable(dropped::tryEmitEmpty);
    }
}
