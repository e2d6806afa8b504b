package dev.weir.examples.board;

import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import reactor.netty.http.server.HttpServer;

/** Learns where the server really listens. */
final class Sockets implements NettyServerCustomizer {
    private final CompletableFuture<InetSocketAddress> bound = new CompletableFuture<>();

    @Override
    public HttpServer apply(HttpServer server) {
        return server.doOnBound(listening -> bound.complete((InetSocketAddress) listening.address()));
    }

    InetSocketAddress address() {
        return bound.join();
    }
}
