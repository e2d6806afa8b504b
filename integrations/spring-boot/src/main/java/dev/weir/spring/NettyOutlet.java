package dev.weir.spring;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** Writes to Reactor Netty itself. Given a whole body, it would ask for a hundred events ahead of the socket. */
final class NettyOutlet implements Outlet {
    private final ServerHttpResponse response;
    private final HttpServerResponse socket;
    private volatile @Nullable Channel channel;

    private NettyOutlet(ServerHttpResponse response, HttpServerResponse socket) {
        this.response = response;
        this.socket = socket;
    }

    /** Null unless the response is Reactor Netty's. */
    static @Nullable Outlet of(ServerHttpResponse response) {
        try {
            Object own = ServerHttpResponseDecorator.getNativeResponse(response);
            return own instanceof HttpServerResponse socket ? new NettyOutlet(response, socket) : null;
        } catch (IllegalArgumentException | IllegalStateException mock) {
            return null;
        }
    }

    @Override
    public Mono<Void> open() {
        return Mono.defer(() -> {
            Outlet.describe(response.getHeaders()::containsHeader, response.getHeaders()::set);
            socket.withConnection(connection -> channel = connection.channel());
            if (socket.version().equals(HttpVersion.HTTP_1_0)) {
                socket.chunkedTransfer(false).keepAlive(false); // As some proxies ask. It has no chunks.
            }
            // Completing Spring's response only fixes the headers.
            return response.setComplete()
                    .then(Mono.defer(() -> socket.sendHeaders().then()));
        });
    }

    /** It sends a {@code Flux}, since a {@code Mono} counts as a whole body. */
    @Override
    public Mono<Void> write(ByteBuffer bytes) {
        return Mono.defer(() ->
                socket.send(Flux.just(Unpooled.wrappedBuffer(bytes)).hide()).then());
    }

    /** It completes on the event loop, or ending the response would race with Netty's taking the connection apart. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
    public Mono<Void> drop() {
        return Mono.create(done -> {
            Channel opened = channel;
            if (opened != null && opened.isActive()) {
                opened.close().addListener(closed -> done.success());
            } else {
                done.success();
            }
        });
    }
}
