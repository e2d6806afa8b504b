package dev.weir.devtools.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    private final BlockingQueue<Runnable> timers = new LinkedBlockingQueue<>();
    private final Workers workers = new Workers(timers::add);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyARequestThatWasNotAdmittedIsCutOff(boolean admitted) throws Exception {
        Semaphore started = new Semaphore(0);
        Semaphore proceed = new Semaphore(0);
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        workers.execute(() -> {
            if (admitted) {
                workers.admit();
            }
            started.release();
            proceed.acquireUninterruptibly();
            interrupted.complete(Thread.interrupted());
        });

        started.acquire();
        timers.take().run();
        proceed.release();

        assertThat(interrupted.get()).isEqualTo(!admitted);
        workers.shutdown();
    }
}
