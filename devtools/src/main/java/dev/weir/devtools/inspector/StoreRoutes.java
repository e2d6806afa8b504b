package dev.weir.devtools.inspector;

import dev.weir.devtools.format.ActionCatalog;
import dev.weir.devtools.history.Command;
import dev.weir.devtools.history.Commands;
import dev.weir.devtools.history.Recorder;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.devtools.view.Viewer;
import dev.weir.json.text.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What the page can ask of one store. */
final class StoreRoutes<S, A> {
    private static final int MAX_ACTION_MEBIBYTES = 1;
    private static final int MAX_FILE_MEBIBYTES = 128;

    final RecordedStore<S, A> recorded;
    final Viewer viewer;

    private final Recorder<S, A> recorder;
    private final Wording<S, A> wording;
    private final ActionList<S, A> list;
    private final EntryDetails<S, A> details;

    /** The lists that pages hold still. A hidden tab does not poll, and its user may be in the editor for a while. */
    private final Leases<String, Moment<S, A>> held = new Leases<>(4, Duration.ofMinutes(30));

    private final AtomicLong holds = new AtomicLong();

    StoreRoutes(RecordedStore<S, A> recorded) {
        this.recorded = recorded;
        this.recorder = recorded.recorder();
        this.viewer = new Viewer(recorded.appJson());
        this.wording = new Wording<>(recorded, viewer);
        this.list = new ActionList<>(wording);
        this.details = new EntryDetails<>(wording);
    }

    Reply read(String route, Request request) throws IOException {
        return switch (route) {
            case "api/entry" -> Reply.json(details.entry(moment(request), request));
            case "api/children" -> Reply.json(details.children(request));
            case "api/search" -> Reply.json(details.search(request));
            case "api/value" -> Reply.text(details.copy(request));
            case "api/selectors" -> Reply.json(SelectorReport.totals(wording));
            case "api/outputs" -> Reply.json(SelectorReport.outputs(details.opened(request), wording));
            case "api/effects" ->
                Reply.json(EffectReport.of(wording, moment(request).timeline()));
            case "api/test" ->
                Reply.text(new TestRequest<>(wording, moment(request)).write(request.text("from"), request.text("to")));
            case "api/actions" -> Reply.json(actionKinds());
            case "api/export" -> Reply.json(recorded.exporter("export").liftedState());
            case "api/export-actions" -> Reply.json(recorded.exporter("export").actionList());
            default -> PageFiles.serve(route);
        };
    }

    ObjectNode history(Request request) {
        Timeline<S, A> now = recorder.peek().getOrNull();
        if (now == null) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("name", recorded.name())
                    .put("ready", false);
        }
        Optional<Moment<S, A>> still = held(request, now);
        return list.window(still.orElseGet(() -> momentOf(now)), now, request)
                .put("name", recorded.name())
                .put("ready", true)
                .put("held", still.isPresent());
    }

    private Moment<S, A> moment(Request request) {
        Timeline<S, A> now = recorder.timeline("inspect");
        return held(request, now).orElseGet(() -> momentOf(now));
    }

    /** Once the ids start again, a held row's buttons would act on another action. */
    private Optional<Moment<S, A>> held(Request request, Timeline<S, A> now) {
        return held.get(request.text("held"))
                .filter(moment -> now.numbers(moment.timeline().markOf(0)));
    }

    private Moment<S, A> momentOf(Timeline<S, A> timeline) {
        return Moment.of(timeline, recorded.activity().incidents().during(timeline));
    }

    private ArrayNode actionKinds() {
        ArrayNode kinds = JsonNodeFactory.instance.arrayNode();
        for (ActionCatalog.Kind kind : recorded.appJson().actions().catalog().kinds()) {
            ArrayNode fields = kinds.addObject().put("type", kind.type()).putArray("fields");
            for (ActionCatalog.Field field : kind.fields()) {
                ObjectNode input = fields.addObject()
                        .put("name", field.name())
                        .put("javaType", field.javaType())
                        .put("isText", field.isText())
                        .put("sample", field.sample());
                field.choices()
                        .forEach(choice -> input.withArrayProperty("choices").add(choice));
            }
        }
        return kinds;
    }

    void forget() {
        held.clear();
        list.forget();
        details.forget();
    }

    Reply change(String route, Request request) throws IOException {
        switch (route) {
            case "api/dispatch" ->
                recorded.dispatchTyped(new String(request.body(MAX_ACTION_MEBIBYTES), StandardCharsets.UTF_8));
            case "api/dispatch-choice" -> recorded.dispatchChoice(JsonText.parse(request.body(MAX_ACTION_MEBIBYTES)));
            case "api/import" ->
                recorded.importFrom("import", request.text("name"), () -> request.body(MAX_FILE_MEBIBYTES));
            case "api/reset" -> recorder.reset();
            case "api/release" -> held.remove(request.text("held"));
            case "api/hold" -> {
                String id = Long.toString(holds.incrementAndGet());
                Moment<S, A> now = momentOf(recorder.timeline("hold"));
                held.getOrAdd(id, () -> now);
                return Reply.json(JsonNodeFactory.instance.objectNode().put("held", id));
            }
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
