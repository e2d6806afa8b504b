package dev.weir.kafka.replica;

import dev.weir.kafka.log.Entry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A record that has been sent and not read back yet, with those who wait for it. */
final class Flight<S, A> {
    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    final Entry entry;
    final byte[] bytes;

    /** Empty once it has lost. */
    final Batch<S, A> batch;

    final List<Request<A>> catchUps;

    /** When the work on it began. */
    final long start;

    final long sent = System.nanoTime();

    private CompletableFuture<Long> offset = new CompletableFuture<>();
    private @Nullable Throwable earlierFailure;
    private long lastSent;
    private int sends;

    Flight(Entry entry, byte[] bytes, Batch<S, A> batch, List<Request<A>> catchUps, long start) {
        this.entry = entry;
        this.bytes = bytes;
        this.batch = batch;
        this.catchUps = catchUps;
        this.start = start;
    }

    void send(Connection connection) {
        earlierFailure = lastFailure();
        sends++;
        lastSent = System.nanoTime();
        offset = connection.appender.send(connection.address.log(), null, bytes);
    }

    boolean is(@Nullable Entry read) {
        return read != null && read.number() == entry.number() && read.replica().equals(entry.replica());
    }

    /** Where the brokers have put it, or the greatest offset while that is not known. */
    long offset() {
        return offset.isDone() && !offset.isCompletedExceptionally() ? offset.join() : Long.MAX_VALUE;
    }

    /** Of the latest send. */
    @Nullable
    Throwable failure() {
        return offset.isCompletedExceptionally()
                ? offset.handle((where, failure) -> failure).join()
                : null;
    }

    @Nullable
    Throwable lastFailure() {
        Throwable failure = failure();
        return failure != null ? failure : earlierFailure;
    }

    boolean wasResent() {
        return sends > 1;
    }

    boolean hasRested() {
        return System.nanoTime() - lastSent > REST_NANOS;
    }
}
