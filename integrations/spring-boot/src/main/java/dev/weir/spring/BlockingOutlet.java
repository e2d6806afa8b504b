package dev.weir.spring;

import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Takes the steps of an outlet that may block on threads where that holds up no other stream. */
final class BlockingOutlet implements Outlet {
    private final Outlet outlet;
    private final Scheduler threads;

    /** On an executor a cancelled step is not interrupted, which would close a socket that other requests share. */
    BlockingOutlet(Outlet outlet, Executor threads) {
        this.outlet = outlet;
        this.threads = Schedulers.fromExecutor(step -> threads.execute(() -> takeAlone(step)));
    }

    /** Dropped under a blocked write, a request stays in Tomcat's count for ever, and a graceful shutdown waits for it. */
    private synchronized void takeAlone(Runnable step) {
        step.run();
    }

    @Override
    public Mono<Void> open() {
        return outlet.open().subscribeOn(threads);
    }

    @Override
    public Mono<Void> write(ByteBuffer bytes) {
        return outlet.write(bytes).subscribeOn(threads);
    }

    @Override
    public Mono<Void> drop() {
        return outlet.drop().subscribeOn(threads);
    }
}
