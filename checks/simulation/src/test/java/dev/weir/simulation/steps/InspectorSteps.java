package dev.weir.simulation.steps;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.Inspector;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.world.World;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts the inspector under a running store, which must change nothing, and asks it what its page would. */
final class InspectorSteps {
    private static final JsonMapper JSON = new JsonMapper();

    private InspectorSteps() {}

    static List<Step> all() {
        return List.of(
                Step.of(
                                "start the inspector",
                                2,
                                world -> world.program().inspector = Inspector.start(world.program().history))
                        .onlyIf(world -> world.program().inspector == null),
                Step.of("look at the inspector", 2, InspectorSteps::look)
                        .onlyIf(world -> world.program().inspector != null));
    }

    private static void look(World world) {
        JsonNode list = ask(world, "history?count=200");
        List<Long> listed = list.get("rows")
                .valueStream()
                .filter(row -> row.get("id").isNumber())
                .map(row -> row.get("id").asLong())
                .toList();
        List<Long> ids = world.modelHistory().entries().stream()
                .map(entry -> entry.label().id())
                .toList();
        // Many failures push the oldest entries out of the window.
        int hidden = list.get("offset").asInt() == 0 ? 0 : ids.size() - listed.size();
        world.findings.requireEqual(
                "the inspector's rows, less those of failures", listed, ids.subList(hidden, ids.size()));
        List<HistorySnapshot.Entry<App, Action>> entries =
                world.program().history.snapshot().entries();
        int position = world.dice.below(entries.size());
        String part = "children?offset=0&path=&handle="
                + ask(world, "entry?id=" + entries.get(position).id()).get("handle") + "&part=";
        boolean changed = !entries.get(position)
                .state()
                .equals(entries.get(Math.max(0, position - 1)).state());
        world.findings.requireEqual(
                "whether the inspector's diff has a change",
                ask(world, part + "diff").get("size").asInt() > 0,
                changed);
        world.findings.requireEqual(
                "the kind of the inspector's state",
                ask(world, part + "state").get("kind").asString(),
                "object");
        world.findings.requireEqual(
                "the runs that the inspector has as open beyond those of the monitor",
                ask(world, "effects")
                        .valueStream()
                        .filter(InspectorSteps::listsTooManyRunning)
                        .map(effect -> effect.get("name"))
                        .toList(),
                List.of());
    }

    private static boolean listsTooManyRunning(JsonNode effect) {
        return effect.get("runs").findValuesAsString("status").stream()
                        .filter("running"::equals)
                        .count()
                > effect.get("running").asLong();
    }

    private static JsonNode ask(World world, String route) {
        try (InputStream answer =
                world.program().inspector.uri().resolve("api/" + route).toURL().openStream()) {
            return JSON.readTree(answer);
        } catch (IOException refused) {
            throw new UncheckedIOException(refused);
        }
    }
}
