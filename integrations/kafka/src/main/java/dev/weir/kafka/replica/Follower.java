package dev.weir.kafka.replica;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.SharedTree;
import dev.weir.json.stored.StoredJson;
import dev.weir.kafka.cluster.Reader;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.Ledger;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Snapshot;
import dev.weir.kafka.log.Standing;
import dev.weir.kafka.log.Turns;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A place in the log, with all that follows from the records before it. One thread at a time uses it. */
final class Follower<S> {
    final Turns turns = new Turns();
    final Checkpoints checkpoints = new Checkpoints();

    /** The offsets of the foreign records that nobody has been told of yet. */
    final List<Long> foreign = new ArrayList<>();

    private final Connection connection;
    private final StoredJson<S> json;
    private final int schemaVersion;
    private final Ledger ledger;

    /** Null until a snapshot is loaded. */
    private @Nullable Content<S> content;

    private long position;
    private Optional<Integer> epoch = Optional.empty();

    Follower(Connection connection, ReplicaSettings<S, ?> settings, Standing standing, long position) {
        this.connection = connection;
        this.json = settings.json();
        this.schemaVersion = settings.schema().version();
        this.ledger = new Ledger(standing);
        this.position = position;
    }

    Standing standing() {
        return ledger.standing();
    }

    long position() {
        return position;
    }

    void placeInLog(Reader reader) {
        reader.seek(connection.address.log(), position, epoch);
    }

    Content<S> content() {
        return Objects.requireNonNull(content);
    }

    S state() {
        return ((Content.Value<S>) content()).state();
    }

    /** Takes an equal state in place of its own. */
    void adopt(S state) {
        content = new Content.Value<>(json, state);
    }

    /**
     * Moves past the record, and tells whether it is accepted.
     *
     * @param known the state that the record leads to, if this replica has written it
     */
    boolean follow(Logged record, @Nullable S known) {
        Entry entry = record.entry();
        boolean isAccepted = entry != null && ledger.judge(entry, record.offset());
        if (entry == null) {
            foreign.add(record.offset());
        } else {
            turns.note(entry, isAccepted, System.nanoTime());
            checkpoints.note(record, entry, isAccepted);
            if (isAccepted) {
                take(entry, record.offset(), known);
            }
        }
        position = record.offset() + 1;
        epoch = record.epoch();
        return isAccepted;
    }

    private void take(Entry entry, long offset, @Nullable S known) {
        if (known != null) {
            adopt(known);
        } else if (entry.body() instanceof Entry.Upgrade upgrade) {
            load(upgrade.snapshot(), upgrade.schemaVersion());
        } else if (entry.body() instanceof Entry.Change change
                && !change.patch().isEmpty()) {
            content = fitting("the change at offset " + offset, () -> content().patched(change.patch()));
        }
    }

    void load(Snapshot snapshot, int version) {
        if (version > schemaVersion) {
            throw new LogFault(
                    ("the store has been upgraded to schema version %s, and this program has version %s, so it can"
                                    + " neither write nor follow. Run the newer program.")
                            .formatted(version, schemaVersion));
        }
        SnapshotText text;
        try (Reader reader = Reader.ofRanges(connection.client)) {
            text = new SnapshotText(connection.chunks.read(reader, snapshot));
            if (text.length() != snapshot.bytes()) {
                throw connection.chunks.missing();
            }
        } catch (UncheckedIOException damaged) {
            throw connection.chunks.missing();
        }
        content = fitting(
                "the snapshot",
                () -> version == schemaVersion
                        ? Content.Value.of(json, text)
                        : new Content.Outdated<>(new SharedTree(text.tree())));
    }

    private Content<S> fitting(String what, Supplier<Content<S>> reading) {
        try {
            return reading.get();
        } catch (StateJsonException unfit) {
            throw new LogFault(
                    what + " does not fit this program's type: " + unfit.getMessage()
                            + " If this program has changed the type, raise the version and add a migration. If a newer one has, run that.",
                    unfit);
        }
    }
}
