package dev.weir.kafka.replica;

import dev.weir.kafka.cluster.Reader;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.kafka.log.LogFault;
import dev.weir.store.core.Replica;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * A replica's thread. It alone reads the log, runs the reducer, proposes and commits, so none of that needs a lock. Callers
 * reach it through {@link Requests}, which wakes it from its poll, and subscribers and answers run on other threads. What takes
 * long or may hang, namely snapshots and questions to the brokers, has other threads too.
 */
final class ReplicaLoop<S, A> {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long CLOSING_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** After a pause of this process the brokers only seem to be away, until the next heartbeat. */
    private static final long REPORT_AFTER_NANOS = Heartbeat.PATIENCE.toNanos() / 2;

    /** A failure to read that has not come again for this long is over. */
    private static final long READING_FAILURE_NANOS = TimeUnit.SECONDS.toNanos(1);

    final Requests<A> requests;
    final Replica<S, A> replica;
    final Proposer<S, A> proposer;

    private final Connection connection;
    private final ReplicaSettings<S, A> settings;
    private final Heartbeat heartbeat;
    private final SnapshotKeeper<S> snapshots;
    private final Reader reader;
    private final Thread thread;

    private Follower<S> follower;
    private long lastWell = System.nanoTime();
    private long lastRoom = System.nanoTime();
    private boolean hasReportedTrouble;
    private @Nullable KafkaException readingFailure;
    private long readingFailedAt;

    private volatile @Nullable Throwable ownTrouble;
    private volatile @Nullable Throwable stop;
    private volatile long closingSince;
    private volatile boolean closing;

    ReplicaLoop(Connection connection, ReplicaSettings<S, A> settings, Follower<S> follower, Reader reader) {
        this.connection = connection;
        this.settings = settings;
        this.follower = follower;
        this.reader = reader;
        this.heartbeat = new Heartbeat(connection, this::report);
        this.snapshots = new SnapshotKeeper<>(connection, settings, heartbeat, this::report);
        this.requests = new Requests<>(connection.address, settings.limits(), this::trouble);
        this.replica = Replica.start(
                settings.store(), follower.state(), offer -> requests.add(new Request<>(offer, offer::settle)));
        this.proposer = new Proposer<>(
                connection,
                settings.json(),
                replica,
                requests,
                follower.standing().revision());
        this.thread = connection.newThread("replica", this::run);
    }

    void start() {
        heartbeat.start();
        thread.start();
    }

    boolean isStopped() {
        return stop != null;
    }

    @Nullable
    Throwable trouble() {
        Throwable trouble = stop;
        trouble = trouble != null ? trouble : heartbeat.obstacle();
        return trouble != null ? trouble : ownTrouble;
    }

    private void run() {
        try (connection;
                reader;
                heartbeat;
                snapshots) {
            try {
                follower.placeInLog(reader);
                while (!closing || mayFinishSomething()) {
                    turn();
                }
                replica.store().close();
            } catch (Throwable failure) {
                stopFor(failure);
                report(connection.address.failure("following", failure));
            } finally {
                proposer.end(Objects.requireNonNull(stop));
            }
        }
    }

    private void stopFor(Throwable reason) {
        stop = reason;
        requests.refuseFromNowOn(reason);
    }

    private boolean mayFinishSomething() {
        return (proposer.hasCallers() || snapshots.isWriting())
                && heartbeat.obstacle() == null
                && System.nanoTime() - closingSince < CLOSING_NANOS;
    }

    private void turn() {
        heartbeat.throwIfFaulty();
        if (replica.hasRoom()) {
            lastRoom = System.nanoTime();
            try {
                read(proposer.step(follower, heartbeat.obstacle() == null));
            } catch (KafkaException passing) {
                readingFailure = passing;
                readingFailedAt = System.nanoTime();
                LockSupport.parkNanos(TICK_NANOS);
                // The poll may have gone further than the follower.
                follower.placeInLog(reader);
            }
        } else {
            LockSupport.parkNanos(TICK_NANOS / 20);
        }
        // An interrupt from the user's code must not end the replica.
        Thread.interrupted();
        snapshots.tend(follower);
        review();
    }

    private void read(long idleNanos) {
        boolean hasWork = proposer.isIdle() && requests.ringOnArrival(reader::wake);
        boolean isSameLog = false;
        try {
            for (ConsumerRecord<String, byte[]> record :
                    reader.poll(Duration.ofNanos(hasWork ? 0 : Math.min(idleNanos, TICK_NANOS)))) {
                Logged logged = proposer.read(record);
                if (logged.entry() == null && !isSameLog) {
                    connection.requireSameLog();
                    isSameLog = true;
                }
                heartbeat.noteContact();
                proposer.follow(follower, logged);
            }
        } catch (OffsetOutOfRangeException outside) {
            jump(outside);
        }
    }

    /** Only records that a snapshot covers may be missed. */
    private void jump(OffsetOutOfRangeException outside) {
        connection.requireSameLog();
        if (follower.position() >= connection.topics.startOf(connection.address.log())) {
            throw LogFault.truncated(follower.position(), outside);
        }
        Follower<S> joined;
        try (Reader ranges = Reader.ofRanges(connection.client)) {
            joined = new Joiner<>(connection, settings, ranges).join();
        }
        boolean hasChanged = joined.standing().revision() != follower.standing().revision();
        joined.adopt(hasChanged ? settings.json().sharing(follower.state(), joined.state()) : follower.state());
        follower = joined;
        follower.placeInLog(reader);
        if (hasChanged) {
            replica.replace(follower.state());
        }
        LogFault notice = new LogFault("this replica fell so far behind that the log had been trimmed, and has loaded a"
                + " snapshot instead. If that happens often, raise keepLog.");
        proposer.onJump(follower, notice);
        report(connection.address.failure("following", notice));
    }

    /** Publishes how the replica is, and reports what is new. */
    private void review() {
        long now = System.nanoTime();
        boolean cannotRead = readingFailure != null && now - readingFailedAt < READING_FAILURE_NANOS;
        if (!replica.hasRoom() && now - lastRoom > Heartbeat.PATIENCE.toNanos()) {
            ownTrouble = new LogFault(
                    "a subscriber or an effect holds delivery up, so this replica has stopped reading the log."
                            + " Move slow subscribers to select(selector, scheduler).");
        } else {
            ownTrouble = cannotRead ? readingFailure : proposer.trouble();
        }
        Throwable trouble = closing ? null : trouble();
        if (trouble == null) {
            lastWell = now;
            hasReportedTrouble = false;
        } else if (!hasReportedTrouble && now - lastWell > REPORT_AFTER_NANOS) {
            hasReportedTrouble = true;
            report(connection.address.failure("following", trouble));
        }
        if (!follower.foreign.isEmpty()) {
            int more = follower.foreign.size() - 1;
            report(connection.address.failure(
                    "following",
                    new LogFault(Logged.describeForeign(follower.foreign.get(0))
                            + (more == 0 ? "" : " So are " + more + " after it.")
                            + " Every replica passes over it. Stop whatever else writes to the topic.")));
            follower.foreign.clear();
        }
    }

    private void report(Throwable failure) {
        replica.report(failure);
    }

    void close() {
        synchronized (this) {
            if (!closing) {
                closingSince = System.nanoTime();
                if (stop == null) {
                    stopFor(requests.closed);
                }
                closing = true;
            }
        }
        reader.wake();
        if (Thread.currentThread() != thread) {
            Waiting.join(thread);
            replica.store().close();
        }
    }
}
