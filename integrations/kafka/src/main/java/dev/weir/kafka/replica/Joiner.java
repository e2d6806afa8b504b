package dev.weir.kafka.replica;

import dev.weir.kafka.cluster.Reader;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.Ledger;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import dev.weir.kafka.log.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads the log backwards until it has the last accepted snapshot, loads that, and replays what came after. */
record Joiner<S>(Connection connection, ReplicaSettings<S, ?> settings, Reader reader) {
    private static final int FIRST_WINDOW = 256;
    private static final int ATTEMPTS = 3;

    /** Its standing is empty if the store has no state yet. */
    Follower<S> join() {
        for (int attempt = 1; ; attempt++) {
            try {
                return attempt();
            } catch (OffsetOutOfRangeException trimmedMeanwhile) {
                if (attempt == ATTEMPTS) {
                    throw connection.chunks.missing();
                }
            }
        }
    }

    private Follower<S> attempt() {
        TopicPartition log = connection.address.log();
        long start = Waiting.retrying(connection.timeout, () -> connection.topics.startOf(log));
        long from = Waiting.retrying(connection.timeout, () -> connection.topics.endOf(log));
        List<Logged> tail = new ArrayList<>();
        for (long window = FIRST_WINDOW; from > start; window *= 2) {
            long to = from;
            from = Math.max(start, to - window);
            tail.addAll(0, read(from, to));
            Entry last = lastSnapshotIn(tail, from);
            if (last != null) {
                return replay(last, tail);
            }
            // Somebody else's topic may be far too long to read through.
            if (!tail.isEmpty() && tail.stream().allMatch(record -> record.entry() == null) && hasNoSnapshots()) {
                throw Logged.topicInUse(tail.get(0).offset());
            }
        }
        if (start > 0) {
            throw new LogFault("the log has a gap: the records before offset " + start
                    + " were deleted, and no snapshot covers them." + LogFault.START_ANEW);
        }
        Follower<S> empty = new Follower<>(connection, settings, Standing.EMPTY, 0);
        tail.forEach(record -> empty.follow(record, null));
        return empty;
    }

    private boolean hasNoSnapshots() {
        return Waiting.retrying(connection.timeout, () -> connection.topics.endOf(connection.address.snapshots())) == 0;
    }

    List<Logged> read(long from, long to) {
        List<Logged> records = new ArrayList<>();
        reader.read(
                connection.address.log(),
                from,
                to,
                connection.timeout,
                record -> records.add(Logged.of(record, connection.logId)));
        return records;
    }

    /** Any snapshot tells how the log stood at some offset, and from there on it can be judged which were accepted. */
    private static @Nullable Entry lastSnapshotIn(List<Logged> tail, long from) {
        Entry anchor = tail.stream()
                .map(Logged::entry)
                .filter(entry -> entry != null && isCoveredFrom(from, entry.snapshot()))
                .findFirst()
                .orElse(null);
        if (anchor == null) {
            return null;
        }
        Ledger ledger = new Ledger(anchor.base());
        Entry last = null;
        for (Logged record : since(anchor, tail)) {
            Entry entry = record.entry();
            if (entry != null && ledger.judge(entry, record.offset()) && isCoveredFrom(from, entry.snapshot())) {
                last = entry;
            }
        }
        return last;
    }

    private static boolean isCoveredFrom(long from, @Nullable Snapshot snapshot) {
        return snapshot != null && snapshot.logOffset() >= from;
    }

    private static List<Logged> since(Entry withSnapshot, List<Logged> tail) {
        long offset = Objects.requireNonNull(withSnapshot.snapshot()).logOffset();
        return tail.stream().filter(record -> record.offset() >= offset).toList();
    }

    private Follower<S> replay(Entry last, List<Logged> tail) {
        Snapshot snapshot = Objects.requireNonNull(last.snapshot());
        Follower<S> follower = new Follower<>(connection, settings, last.base(), snapshot.logOffset());
        // An upgrade's is loaded when its record is reached, and no change is accepted before that.
        if (last.body() instanceof Entry.Checkpoint) {
            follower.load(snapshot, last.base().schemaVersion());
        }
        since(last, tail).forEach(record -> follower.follow(record, null));
        return follower;
    }
}
