package dev.weir.kafka.replica;

import dev.weir.kafka.cluster.Appender;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import dev.weir.kafka.log.Standing;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the snapshots that fall to this replica, each on a thread and a producer of its own, so that no change waits for one. */
final class SnapshotKeeper<S> implements AutoCloseable {
    private final Connection connection;
    private final ReplicaSettings<S, ?> settings;
    private final Heartbeat heartbeat;
    private final Consumer<Throwable> report;

    private @Nullable Thread writer;
    private @Nullable Snapshot reportedLost;
    private long lastStart;
    private volatile boolean closed;

    SnapshotKeeper(
            Connection connection, ReplicaSettings<S, ?> settings, Heartbeat heartbeat, Consumer<Throwable> report) {
        this.connection = connection;
        this.settings = settings;
        this.heartbeat = heartbeat;
        this.report = report;
    }

    void tend(Follower<S> follower) {
        Checkpoints checkpoints = follower.checkpoints;
        Snapshot last = checkpoints.last();
        heartbeat.watch(last);
        Snapshot trimmable = checkpoints.takeTrimmable(settings.limits().keepLog(), System.currentTimeMillis());
        if (trimmable != null) {
            heartbeat.trimTo(trimmable);
        }
        if ((checkpoints.takeDue(connection.replica) || needsReplacing(last, follower.position())) && !isWriting()) {
            S state = follower.state();
            Standing standing = follower.standing();
            long position = follower.position();
            lastStart = System.nanoTime();
            writer = connection.newThread("snapshot", () -> write(state, standing, position));
            writer.start();
        }
    }

    /** The running replicas then hold the only copies of the state. */
    private boolean needsReplacing(@Nullable Snapshot last, long position) {
        if (last == null || !heartbeat.isLost(last, position)) {
            return false;
        }
        if (last.equals(reportedLost)) {
            return System.nanoTime() - lastStart > Heartbeat.PATIENCE.toNanos();
        }
        reportedLost = last;
        report.accept(connection.address.failure(
                "following",
                new LogFault(
                        "the last snapshot, or the log after it, was deleted from outside, so no other replica can start."
                                + " Keep this one running while it writes a new snapshot.")));
        return true;
    }

    boolean isWriting() {
        return writer != null && writer.isAlive();
    }

    private void write(S state, Standing standing, long position) {
        try (Appender appender = new Appender(connection.client)) {
            Snapshot snapshot = SnapshotText.save(settings.json(), state, connection.chunks, appender, position);
            connection.append(connection.newEntry(standing, 0, false, new Entry.Checkpoint(snapshot)));
        } catch (RuntimeException failure) {
            if (!closed) {
                report.accept(connection.address.failure("writing a snapshot of", failure));
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        if (writer != null) {
            writer.interrupt();
        }
    }
}
