package dev.weir.kafka.log;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Entries as the values of Kafka's records. docs/kafka-format.md describes them. */
public final class EntryFormat {
    private static final int FORMAT = 1;

    private EntryFormat() {}

    public static byte[] write(Entry entry) {
        ObjectNode tree = JsonNodeFactory.instance
                .objectNode()
                .put("weirLog", FORMAT)
                .put("topic", entry.topic())
                .put("replica", entry.replica())
                .put("number", entry.number())
                .put("schemaVersion", entry.base().schemaVersion())
                .put("revision", entry.base().revision())
                .put("parent", entry.base().parent())
                .put("snapshots", entry.base().snapshots())
                .put("turnMillis", entry.turnMillis())
                .put("wantsTurn", entry.wantsTurn());
        if (entry.body() instanceof Entry.Change change) {
            tree.put("kind", "change").set("patch", change.patch());
        } else if (entry.body() instanceof Entry.Upgrade upgrade) {
            write(upgrade.snapshot(), tree.put("kind", "upgrade").put("newSchemaVersion", upgrade.schemaVersion()));
        } else if (entry.body() instanceof Entry.Checkpoint checkpoint) {
            write(checkpoint.snapshot(), tree.put("kind", "checkpoint"));
        } else {
            tree.put("kind", "sync");
        }
        return JsonText.compact(tree);
    }

    private static void write(Snapshot snapshot, ObjectNode entry) {
        entry.putObject("snapshot")
                .put("topic", snapshot.topic())
                .put("id", snapshot.id())
                .put("firstChunk", snapshot.firstChunk())
                .put("lastChunk", snapshot.lastChunk())
                .put("chunks", snapshot.chunks())
                .put("bytes", snapshot.bytes())
                .put("logOffset", snapshot.logOffset());
    }

    /**
     * Null for what no replica has written for the topic with this id, which every reader passes over alike.
     *
     * @throws LogFault for a newer format, which newer readers do not pass over
     */
    public static @Nullable Entry read(byte @Nullable [] value, String topic, long offset) {
        try {
            JsonNode tree = value == null ? JsonNodeFactory.instance.nullNode() : JsonText.parse(value);
            require(text(tree, "topic").equals(topic));
            long format = count(tree, "weirLog");
            if (format > FORMAT) {
                throw new LogFault(
                        "the record at offset %s has format %s, and this Weir reads up to %s. Use a newer Weir."
                                .formatted(offset, format, FORMAT));
            }
            require(format == FORMAT);
            Standing base = new Standing(
                    smallCount(tree, "schemaVersion"),
                    count(tree, "revision"),
                    text(tree, "parent"),
                    count(tree, "snapshots"));
            return new Entry(
                    topic,
                    text(tree, "replica"),
                    count(tree, "number"),
                    base,
                    count(tree, "turnMillis"),
                    tree.path("wantsTurn").booleanValue(false),
                    bodyOf(tree));
        } catch (StateJsonException | Foreign foreign) {
            return null;
        }
    }

    private static Entry.Body bodyOf(JsonNode tree) {
        return switch (text(tree, "kind")) {
            case "change" -> {
                require(tree.path("patch").isArray());
                yield new Entry.Change(tree.path("patch"));
            }
            case "upgrade" ->
                new Entry.Upgrade(smallCount(tree, "newSchemaVersion"), snapshotOf(tree.path("snapshot")));
            case "checkpoint" -> new Entry.Checkpoint(snapshotOf(tree.path("snapshot")));
            case "sync" -> new Entry.Sync();
            default -> throw new Foreign();
        };
    }

    private static Snapshot snapshotOf(JsonNode tree) {
        return new Snapshot(
                text(tree, "topic"),
                text(tree, "id"),
                count(tree, "firstChunk"),
                count(tree, "lastChunk"),
                smallCount(tree, "chunks"),
                count(tree, "bytes"),
                count(tree, "logOffset"));
    }

    private static String text(JsonNode owner, String name) {
        require(owner.path(name).isString());
        return owner.path(name).stringValue();
    }

    private static long count(JsonNode owner, String name) {
        JsonNode number = owner.path(name);
        require(number.isIntegralNumber() && number.canConvertToLong() && number.longValue() >= 0);
        return number.longValue();
    }

    private static int smallCount(JsonNode owner, String name) {
        long count = count(owner, name);
        require(count <= Integer.MAX_VALUE);
        return (int) count;
    }

    private static void require(boolean isAsWritten) {
        if (!isAsWritten) {
            throw new Foreign();
        }
    }

    private static final class Foreign extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Foreign() {
            super(null, null, false, false);
        }
    }
}
