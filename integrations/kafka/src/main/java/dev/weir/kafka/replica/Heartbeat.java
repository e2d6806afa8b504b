package dev.weir.kafka.replica;

import dev.weir.kafka.cluster.Address;
import dev.weir.kafka.cluster.Topics;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * The thread that asks the brokers what reading the log cannot tell: whether they are there, whether the topic is still the
 * same, and whether its settings are still safe. It also trims, just after such a check, so never in another topic.
 */
final class Heartbeat implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final long BEAT_MILLIS = 500;
    private static final int BEATS_PER_INSPECTION = 6;

    private final Connection connection;
    private final Consumer<Throwable> report;
    private final Thread thread;
    private final AtomicReference<@Nullable Snapshot> trimmable = new AtomicReference<>();

    private volatile long lastContact = System.nanoTime();
    private volatile @Nullable KafkaException lastFailure;
    private volatile @Nullable LogFault danger;
    private volatile @Nullable LogFault fault;
    private volatile @Nullable Snapshot lastSnapshot;
    private volatile @Nullable Loss loss;
    private volatile boolean closed;
    private boolean hasFailedToTrim;

    /** No new replica could start from this snapshot, when the log ended at this offset. */
    private record Loss(Snapshot snapshot, long logEnd) {}

    Heartbeat(Connection connection, Consumer<Throwable> report) {
        this.connection = connection;
        this.report = report;
        this.thread = connection.newThread("heartbeat", this::run);
    }

    void start() {
        thread.start();
    }

    /** A record of the log is as good a sign of life as an answer. */
    void noteContact() {
        lastContact = System.nanoTime();
    }

    void watch(@Nullable Snapshot last) {
        lastSnapshot = last;
    }

    /** A reader who is behind may only have missed the next snapshot, for which this one was trimmed. */
    boolean isLost(Snapshot last, long position) {
        Loss found = loss;
        return found != null && found.snapshot().equals(last) && position >= found.logEnd();
    }

    void trimTo(Snapshot snapshot) {
        trimmable.set(snapshot);
    }

    /** Why nothing should be sent now. What is not sent can still be refused for certain. */
    @Nullable
    RuntimeException obstacle() {
        if (System.nanoTime() - lastContact < PATIENCE.toNanos()) {
            return danger;
        }
        KafkaException failure = lastFailure;
        return failure != null ? failure : Waiting.silence(PATIENCE);
    }

    void throwIfFaulty() {
        LogFault found = fault;
        if (found != null) {
            throw found;
        }
    }

    private void run() {
        for (long beat = 1; !closed && fault == null; beat++) {
            try {
                Waiting.pause(BEAT_MILLIS);
                beat(beat % BEATS_PER_INSPECTION == 0 || danger != null);
            } catch (LogFault found) {
                fault = found;
            } catch (KafkaException failure) {
                lastFailure = failure;
            }
        }
    }

    private void beat(boolean inspects) {
        Topics topics = connection.topics;
        Address address = connection.address;
        connection.requireSameLog();
        if (inspects) {
            Topics.Findings log = topics.inspect(address.log());
            connection.maxBytes = log.maxBytes();
            Option<String> ofSnapshots = inspectSnapshots();
            danger = log.danger().orElse(ofSnapshots).map(LogFault::new).getOrNull();
        }
        topics.endOf(address.log());
        lastFailure = null;
        noteContact();
        Snapshot oldest = trimmable.get();
        if (oldest != null) {
            trim(oldest);
            trimmable.compareAndSet(oldest, null);
        }
    }

    private Option<String> inspectSnapshots() {
        Topics topics = connection.topics;
        Address address = connection.address;
        Snapshot last = lastSnapshot;
        Option<String> id = topics.findId(address.snapshots());
        if (last != null
                && (!id.contains(last.topic())
                        || topics.startOf(address.snapshots()) > last.firstChunk()
                        || topics.startOf(address.log()) > last.logOffset())) {
            loss = new Loss(last, topics.endOf(address.log()));
        }
        return id.flatMap(exists -> topics.inspect(address.snapshots()).danger());
    }

    private void trim(Snapshot oldest) {
        Address address = connection.address;
        try {
            connection.topics.deleteBefore(address.log(), oldest.logOffset());
            if (connection.topics.findId(address.snapshots()).contains(oldest.topic())) {
                connection.topics.deleteBefore(address.snapshots(), oldest.firstChunk());
            }
        } catch (RetriableException | InterruptException passing) {
            throw passing;
        } catch (KafkaException refused) {
            if (!hasFailedToTrim && !closed) {
                report.accept(address.failure("trimming", refused));
            }
            hasFailedToTrim = true;
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
