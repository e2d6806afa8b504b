package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

class NettyOutletTest {
    /** Otherwise a shutdown ends the response while Netty takes the connection apart, and an error is logged as dropped. */
    @Test
    void droppingFromAnotherThreadCompletesOnlyOnceTheEventLoopHasClosedTheConnection() throws IOException {
        CompletableFuture<Outlet> opened = new CompletableFuture<>();
        CompletableFuture<Thread> loop = new CompletableFuture<>();
        CountDownLatch asked = new CountDownLatch(1);
        DisposableServer server = HttpServer.create()
                .host("127.0.0.1")
                .handle(new ReactorHttpHandlerAdapter((request, response) -> {
                    Outlet outlet = NettyOutlet.of(response);
                    return outlet.open().then(Mono.create(never -> {
                        loop.complete(Thread.currentThread());
                        opened.complete(outlet);
                        Threads.await(asked);
                    }));
                }))
                .bindNow();
        try (Wire wire = new Wire(server.port(), "GET / HTTP/1.1", "*/*")) {
            CompletableFuture<Thread> dropped = opened.join()
                    .drop()
                    .then(Mono.fromSupplier(Thread::currentThread))
                    .toFuture();
            assertThat(dropped).isNotDone();

            asked.countDown();

            assertThat(dropped.join()).isSameAs(loop.join());
            assertThat(wire.rest()).isEmpty();
        } finally {
            asked.countDown();
            server.disposeNow();
        }
    }
}
