package dev.weir.devtools.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BurstClockTest {
    private final Queue<Runnable> timers = new ArrayDeque<>();
    private final AtomicLong time = new AtomicLong(1000);
    private final AtomicInteger readings = new AtomicInteger();
    private final BurstClock clock = new BurstClock(
            () -> {
                readings.incrementAndGet();
                return time.get();
            },
            timers::add);

    @Test
    void atAnOrdinaryPaceEveryStampIsExactAndNoTimerRuns() {
        for (int i = 0; i < 10_000; i++) {
            assertThat(clock.millis()).isEqualTo(time.get());
            time.addAndGet(i % 50 == 0 ? 1 : 0);
        }

        assertThat(timers).isEmpty();
    }

    @Test
    void aBurstSharesReadingsAndTheActionAfterItIsExact() {
        IntStream.range(0, 6400).forEach(i -> clock.millis());
        assertThat(readings.get()).isLessThan(250);

        timers.remove().run();
        time.set(9000);

        assertThat(clock.millis()).isEqualTo(9000);
        assertThat(timers).isEmpty();
    }
}
