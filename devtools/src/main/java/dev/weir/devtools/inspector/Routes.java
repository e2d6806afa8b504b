package dev.weir.devtools.inspector;

import dev.weir.devtools.history.Command;
import dev.weir.devtools.history.Commands;
import dev.weir.devtools.history.Recorder;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.json.text.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * What the page can ask for. It polls, and asks only for what is on the screen, so any number of actions cost it one
 * update, and a tab that is slow or hidden just asks less often.
 */
final class Routes<S, A> {
    private static final int MAX_ACTION_MEBIBYTES = 1;
    private static final int MAX_FILE_MEBIBYTES = 128;

    private final RecordedStore<S, A> recorded;
    private final Recorder<S, A> recorder;
    private final Overview<S, A> overview;
    private final EntryDetails<S, A> details;

    Routes(RecordedStore<S, A> recorded) {
        this.recorded = recorded;
        this.recorder = recorded.recorder();
        this.overview = new Overview<>(recorded);
        this.details = new EntryDetails<>(recorded);
    }

    Reply answer(String route, Request request) throws IOException {
        try {
            return switch (request.method()) {
                case "GET", "HEAD" -> read(route, request);
                case "POST" -> change(route, request);
                default -> Reply.problem(405, "The inspector knows only GET and POST.");
            };
        } catch (Request.TooLarge failure) {
            return Reply.problem(413, String.valueOf(failure.getMessage()));
        } catch (RuntimeException | Error failure) {
            return Reply.problem(failure instanceof IllegalStateException ? 409 : 400, recorded.describe(failure));
        }
    }

    private Reply read(String route, Request request) throws IOException {
        return switch (route) {
            case "api/history" -> Reply.json(overview.history(request));
            case "api/selectors" -> Reply.json(overview.selectors());
            case "api/actions" -> Reply.json(overview.actionKinds());
            case "api/entry" -> Reply.json(details.entry(request));
            case "api/children" -> Reply.json(details.children(request));
            case "api/export" -> Reply.json(recorded.exporter("export").liftedState());
            case "api/export-actions" -> Reply.json(recorded.exporter("export").actionList());
            default -> PageFiles.serve(route);
        };
    }

    private Reply change(String route, Request request) throws IOException {
        switch (route) {
            case "api/dispatch" ->
                recorded.dispatchTyped(new String(request.body(MAX_ACTION_MEBIBYTES), StandardCharsets.UTF_8));
            case "api/dispatch-choice" -> recorded.dispatchChoice(JsonText.parse(request.body(MAX_ACTION_MEBIBYTES)));
            case "api/import" ->
                recorded.importFrom("import", request.text("name"), () -> request.body(MAX_FILE_MEBIBYTES));
            case "api/reset" -> recorder.reset();
            default -> {
                String name = route.replaceFirst("^api/", "");
                Command<S, A> command = command(name, request);
                if (command == null) {
                    return Reply.problem(404, "The inspector has no such command.");
                }
                recorder.run(name, command);
            }
        }
        return Reply.json(JsonNodeFactory.instance
                .objectNode()
                .put("live", recorder.timeline(route).isLive()));
    }

    private @Nullable Command<S, A> command(String name, Request request) {
        return switch (name) {
            case "jump" -> Commands.jumpTo(request.number("id"));
            case "seek" -> Commands.seek(request.number("position"));
            case "back", "forward" -> Commands.step(name.equals("back") ? -1 : 1);
            case "resume" -> Commands.showLive();
            case "skip", "unskip" -> Commands.skip(request.number("id"), name.equals("skip"));
            case "move-before" -> Commands.reorderBefore(request.number("id"), request.number("other"));
            case "move-after" -> Commands.reorderAfter(request.number("id"), request.number("other"));
            case "sweep" -> Commands.sweep();
            case "commit" -> Commands.commit();
            case "revert" -> Commands.revert();
            case "pause", "unpause" -> Commands.pause(name.equals("pause"));
            case "lock", "unlock" -> Commands.lock(name.equals("lock"));
            default -> null;
        };
    }
}
