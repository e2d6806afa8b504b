package dev.weir.examples.board;

import io.netty.channel.ChannelOption;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import reactor.netty.http.server.HttpServer;

/** Fits the sockets to long streams, and learns where the server really listens. */
final class Sockets implements NettyServerCustomizer {
    /** Left to itself, the system would buffer megabytes of old events for each slow client. */
    private static final int SEND_BUFFER = 64 * 1024;

    private final CompletableFuture<InetSocketAddress> bound = new CompletableFuture<>();

    @Override
    public HttpServer apply(HttpServer server) {
        return server.childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER)
                .childOption(ChannelOption.SO_KEEPALIVE, true) // Ends the quiet stream of a client that has vanished.
                .doOnBound(listening -> bound.complete((InetSocketAddress) listening.address()));
    }

    InetSocketAddress address() {
        return bound.join();
    }
}
