package dev.weir.kafka.cluster;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;

/** Blocking waits, which fail with Kafka's own unchecked exceptions. */
public final class Waiting {
    private static final long BACKOFF_MILLIS = 50;

    private Waiting() {}

    /** At most about 70 years, so that it can be added to a time. */
    public static long nanosOf(Duration duration) {
        return Math.min(TimeUnit.NANOSECONDS.convert(duration), Long.MAX_VALUE / 4);
    }

    static <T> T await(Future<T> future, Duration timeout) {
        try {
            return future.get(nanosOf(timeout), TimeUnit.NANOSECONDS);
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof KafkaException known ? known : new KafkaException(failure.getCause());
        } catch (java.util.concurrent.TimeoutException late) {
            throw silence(timeout);
        } catch (InterruptedException interruption) {
            throw new InterruptException(interruption);
        }
    }

    public static TimeoutException silence(Duration timeout) {
        return new TimeoutException("no answer in " + timeout.toMillis() + " ms");
    }

    /** Tries again while the failure may pass, as when a broker has yet to hear of a new topic. */
    public static <T> T retrying(Duration timeout, Supplier<T> attempt) {
        long start = System.nanoTime();
        while (true) {
            try {
                return attempt.get();
            } catch (RetriableException passing) {
                if (System.nanoTime() - start >= nanosOf(timeout)) {
                    throw passing;
                }
                pause(BACKOFF_MILLIS);
            }
        }
    }

    /** An interrupt does not end the wait, and is kept for the caller. */
    public static void join(Thread thread) {
        boolean wasInterrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException interruption) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException interruption) {
            throw new InterruptException(interruption);
        }
    }
}
