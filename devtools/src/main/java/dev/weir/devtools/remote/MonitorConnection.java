package dev.weir.devtools.remote;

import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.plugin.RecordedStore;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What is said on one connection: it obeys the monitors, and in between tells them what has changed. */
final class MonitorConnection<S, A> {
    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    /** The server buffers without limit for a slow monitor, so news is sent no faster than a browser can take it. */
    private static final long NANOS_PER_CHARACTER = 250;

    private final RecordedStore<S, A> recorded;
    private final ClusterSocket socket;
    private final String instanceId;
    private final MonitorCommands<S, A> commands;

    /** Null while no monitor is known to be open. */
    private @Nullable MonitorUpdates<S, A> updates;

    private long quietUntil = System.nanoTime();

    MonitorConnection(RecordedStore<S, A> recorded, ClusterSocket socket, String instanceId) {
        this.recorded = recorded;
        this.socket = socket;
        this.instanceId = instanceId;
        this.commands = new MonitorCommands<>(recorded);
    }

    /** Ends only by throwing. */
    void run() throws IOException, InterruptedException {
        askWhoWatches();
        while (true) {
            JsonNode message = socket.receive(LOOK_EVERY);
            boolean answered = message.isObject() && isForUs(message) && hear(message);
            if (answered || System.nanoTime() - quietUntil >= 0) {
                tellNews();
            }
        }
    }

    private boolean isForUs(JsonNode message) {
        return !message.hasNonNull("instanceId")
                || message.get("instanceId").asString("").equals(instanceId);
    }

    /** Returns whether the monitor now waits for news. */
    private boolean hear(JsonNode message) throws IOException, InterruptedException {
        try {
            switch (message.path("type").asString("")) {
                case "START", "UPDATE" -> updates = new MonitorUpdates<>(recorded.appJson());
                case "STOP", "DISCONNECTED" -> askWhoWatches();
                case "DISPATCH" -> {
                    obey(message.path("action"));
                    // A slider sends jumps by the dozen, and needs no answer to them.
                    return !MonitorCommands.isJump(message.path("action"));
                }
                case "ACTION" -> commands.dispatch(message.path("action"));
                case "IMPORT" -> commands.importText(message.path("state").asString(""));
                case "EXPORT" -> send(commands.export());
                default -> {
                    return false;
                }
            }
        } catch (RuntimeException | Error failure) {
            send(Messages.of("ERROR").put("payload", recorded.describe(failure)));
        }
        return true;
    }

    private void obey(JsonNode command) {
        MonitorUpdates<S, A> watching = updates;
        try {
            commands.obey(command, watching == null ? Option.none() : watching.sent());
            if (watching != null && MonitorCommands.isJump(command)) {
                watching.monitorHasJumped(recorded.recorder().timeline("jumpTo"));
            }
        } catch (RuntimeException failure) {
            // The monitor may have moved its own cursor already.
            updates = watching == null ? null : new MonitorUpdates<>(recorded.appJson());
            throw failure;
        }
    }

    /** Every monitor that is open answers with a START of its own. */
    private void askWhoWatches() throws IOException, InterruptedException {
        updates = null;
        send(Messages.of("START"));
    }

    private void tellNews() throws IOException, InterruptedException {
        Option<Timeline<S, A>> timeline = recorded.recorder().peek();
        if (updates == null || timeline.isEmpty()) {
            return;
        }
        long characters = 0;
        for (ObjectNode message : updates.catchUpWith(timeline.get())) {
            characters += send(message);
        }
        quietUntil =
                System.nanoTime() + (characters == 0 ? 0 : LOOK_EVERY.toNanos() + characters * NANOS_PER_CHARACTER);
    }

    private int send(ObjectNode message) throws IOException, InterruptedException {
        return socket.log(message.put("name", recorded.name()).put("instanceId", instanceId));
    }
}
