package dev.weir.kafka.log;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One record of the log.
 *
 * @param topic the id of the topic that it was meant for
 * @param base what its writer had read
 * @param turnMillis how long the others should wait for its writer, when that has its turn
 * @param wantsTurn whether its writer asks for a turn. One whose change or upgrade loses gets one anyway
 */
public record Entry(
        String topic, String replica, long number, Standing base, long turnMillis, boolean wantsTurn, Body body) {

    public sealed interface Body {}

    /** Proposes a patch. An empty one only asks whether the base is still the newest. */
    public record Change(JsonNode patch) implements Body {}

    /** Proposes a whole state of a higher schema version: the first one, or a migrated one. */
    public record Upgrade(int schemaVersion, Snapshot snapshot) implements Body {}

    /** Tells that the state at the base has been saved. */
    public record Checkpoint(Snapshot snapshot) implements Body {}

    /** Changes nothing, but its writer is up to date once it reads it. */
    public record Sync() implements Body {}

    public String id() {
        return replica + ":" + number;
    }

    public @Nullable Snapshot snapshot() {
        if (body instanceof Upgrade upgrade) {
            return upgrade.snapshot();
        }
        return body instanceof Checkpoint checkpoint ? checkpoint.snapshot() : null;
    }
}
