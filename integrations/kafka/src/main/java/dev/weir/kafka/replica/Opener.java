package dev.weir.kafka.replica;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.Schema;
import dev.weir.kafka.cluster.Reader;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import dev.weir.kafka.log.Standing;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Brings a new replica to the end of the log, and the log to this program's schema version. A new store has version 0. */
final class Opener<S> {
    private static final int ATTEMPTS = 10;

    /** An upgrade that lost makes the others wait, this much longer than it took. */
    private static final int TURN_FACTOR = 3;

    private static final long TURN_MARGIN_MILLIS = 2_000;

    private final Connection connection;
    private final ReplicaSettings<S, ?> settings;
    private final Joiner<S> joiner;
    private Follower<S> follower;

    private Opener(Connection connection, ReplicaSettings<S, ?> settings, Reader reader) {
        this.connection = connection;
        this.settings = settings;
        this.joiner = new Joiner<>(connection, settings, reader);
        this.follower = joiner.join();
    }

    static <S> Follower<S> open(Connection connection, ReplicaSettings<S, ?> settings) {
        try (Reader reader = Reader.ofRanges(connection.client)) {
            return new Opener<>(connection, settings, reader).catchUp();
        }
    }

    private Follower<S> catchUp() {
        if (follower.standing().schemaVersion() == 0) {
            connection.chunks.requireNoneOfAnotherLog(connection.client);
            if (!follower.foreign.isEmpty()) {
                throw Logged.topicInUse(follower.foreign.get(0));
            }
        }
        long turnMillis = 0;
        for (int attempt = 0; !isOfThisVersion(); attempt++) {
            if (attempt == ATTEMPTS) {
                throw new LogFault("the older replicas changed the state during each of " + ATTEMPTS
                        + " migrations. Stop them, and open it again.");
            }
            sync(turnMillis);
            if (!isOfThisVersion()) {
                turnMillis = upgrade();
            }
        }
        sync(0);
        return follower;
    }

    private boolean isOfThisVersion() {
        return follower.standing().schemaVersion() == settings.schema().version();
    }

    /** With a length, it keeps the turn that a lost upgrade has earned. */
    private void sync(long turnMillis) {
        appendAndFollow(connection.newEntry(follower.standing(), turnMillis, turnMillis > 0, new Entry.Sync()), null);
    }

    /** Gives how long the others are asked to wait if it has lost. */
    private long upgrade() {
        long start = System.nanoTime();
        Standing base = follower.standing();
        S state = base.schemaVersion() == 0 ? settings.store().initial() : migrated(base.schemaVersion());
        Snapshot snapshot;
        try {
            snapshot = SnapshotText.save(
                    settings.json(), state, connection.chunks, connection.appender, follower.position());
        } catch (StateJsonException unwritable) {
            throw new LogFault("in the first state, " + unwritable.getMessage(), unwritable);
        }
        long turn = TURN_FACTOR * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + TURN_MARGIN_MILLIS;
        appendAndFollow(
                connection.newEntry(
                        base, turn, false, new Entry.Upgrade(settings.schema().version(), snapshot)),
                state);
        return turn;
    }

    private S migrated(int version) {
        JsonNode old = ((Content.Outdated<S>) follower.content()).tree().tree();
        try {
            return settings.json().read(settings.schema().migrate(old.deepCopy(), version, LogFault::new), false);
        } catch (StateJsonException unfit) {
            throw new LogFault("after the migrations, " + unfit.getMessage() + Schema.CHECK_PATHS, unfit);
        }
    }

    private void appendAndFollow(Entry own, @Nullable S state) {
        long end = connection.append(own) + 1;
        try {
            for (Logged record : joiner.read(follower.position(), end)) {
                Entry entry = record.entry();
                follower.follow(record, entry != null && entry.id().equals(own.id()) ? state : null);
            }
        } catch (OffsetOutOfRangeException trimmedMeanwhile) {
            follower = joiner.join();
        }
    }
}
