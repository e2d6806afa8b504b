package dev.weir.devtools.history;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The time of day, for stamping actions. Reading the system's clock costs more than a whole dispatch, so while actions
 * come by the hundred in a millisecond, one reading serves several. A timer ends that, since the next action may be a
 * long way off.
 *
 * <p>Only the holder of the store's lock calls it.
 */
final class BurstClock {
    private static final int READINGS_IN_A_BURST = 100;
    private static final int USES_OF_A_READING = 64;

    private final LongSupplier system;
    private final Executor inAMillisecond;
    private long reading;
    private int equalReadings;
    private int usesLeft;
    private volatile boolean inBurst;

    BurstClock() {
        this(System::currentTimeMillis, CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Runnable::run));
    }

    BurstClock(LongSupplier system, Executor inAMillisecond) {
        this.system = system;
        this.inAMillisecond = inAMillisecond;
    }

    long millis() {
        return inBurst && --usesLeft > 0 ? reading : read();
    }

    private long read() {
        long now = system.getAsLong();
        equalReadings = now == reading ? equalReadings + 1 : 0;
        reading = now;
        usesLeft = USES_OF_A_READING;
        if (equalReadings >= READINGS_IN_A_BURST && !inBurst) {
            equalReadings = 0;
            inBurst = true;
            inAMillisecond.execute(() -> inBurst = false);
        }
        return now;
    }
}
