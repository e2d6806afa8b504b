package dev.weir.devtools.remote;

import dev.weir.devtools.format.Exporter;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.Commands;
import dev.weir.devtools.history.Recorder;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.plugin.RecordedStore;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Does what the monitor asks for. */
record MonitorCommands<S, A>(RecordedStore<S, A> recorded) {
    static boolean isJump(JsonNode command) {
        return command.path("type").asString("").startsWith("JUMP_TO_");
    }

    /** {@code seen} is the history as the monitor has it, which its indexes refer to. */
    void obey(JsonNode command, Option<Timeline<S, A>> seen) {
        Recorder<S, A> recorder = recorded.recorder();
        String type = command.path("type").asString("");
        switch (type) {
            case "JUMP_TO_ACTION" -> recorder.run("jump", Commands.jumpTo(whole(command, "actionId")));
            case "JUMP_TO_STATE" ->
                recorder.run(
                        "jump",
                        Commands.jumpTo(
                                idAt(whole(command, "index"), seen.getOrElse(() -> recorder.timeline("jump")))));
            case "TOGGLE_ACTION" -> recorder.run("skip", Commands.toggle(whole(command, "id")));
            case "REORDER_ACTION" ->
                recorder.run(
                        "reorder",
                        Commands.reorderBefore(whole(command, "actionId"), whole(command, "beforeActionId")));
            case "SWEEP" -> recorder.run("sweep", Commands.sweep());
            case "COMMIT" -> recorder.run("commit", Commands.commit());
            case "ROLLBACK" -> recorder.run("revert", Commands.revert());
            case "RESET" -> recorder.reset();
            case "PAUSE_RECORDING" ->
                recorder.run("pause", Commands.pause(command.path("status").asBoolean(false)));
            case "LOCK_CHANGES" ->
                recorder.run("lock", Commands.lock(command.path("status").asBoolean(false)));
            default ->
                throw new CommandRefusedException(
                        "Weir does not know the monitor's command '" + type + "', and did nothing.");
        }
    }

    private static long whole(JsonNode command, String field) {
        return command.path(field)
                .asLongOpt()
                .orElseThrow(() -> new CommandRefusedException(
                        "The monitor's command has no number in \"" + field + "\", so Weir did nothing."));
    }

    private static long idAt(long index, Timeline<?, ?> seen) {
        if (index < 0 || index >= seen.size()) {
            throw new CommandRefusedException(
                    "jump: the history has no entry at index " + index + ". Pick one from the list.");
        }
        return seen.row((int) index).id();
    }

    /** The action is typed text, or a choice from the menu with the text of each argument. */
    void dispatch(JsonNode action) {
        if (action.isString()) {
            recorded.dispatchTyped(action.asString());
        } else {
            recorded.dispatchChoice(action);
        }
    }

    void importText(String file) {
        recorded.importFrom("import", "from the monitor", () -> file.getBytes(StandardCharsets.UTF_8));
    }

    ObjectNode export() {
        ObjectNode list = Exporter.toWire(
                        recorded.appJson(),
                        recorded.recorder().timeline("export"),
                        recorded.appJson().newSerializer())
                .actionList();
        return Messages.of("EXPORT")
                .set("payload", list.get("payload"))
                .set("committedState", list.get("preloadedState"));
    }
}
