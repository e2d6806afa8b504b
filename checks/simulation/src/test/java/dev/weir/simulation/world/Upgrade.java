package dev.weir.simulation.world;

import dev.weir.json.Migration;
import dev.weir.persistence.Persistence;
import dev.weir.simulation.app.App;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Two migrations that cancel out, if each reaches every row of every version once. The first is a line of Weir's, and the
 * second walks the plain tree.
 */
final class Upgrade {
    private Upgrade() {}

    static Persistence.Builder<App> to(int version, Persistence.Builder<App> saved) {
        return version == 1
                ? saved
                : saved.version(version)
                        .migration(version - 2, Migration.renameField("/project/issues/*/title", "name"))
                        .migration(version - 1, Upgrade::renameBack);
    }

    private static JsonNode renameBack(JsonNode app) {
        JsonNode history = app.get("project");
        Stream.of(
                        history.get("past").valueStream(),
                        Stream.of(history.get("present")),
                        history.get("future").valueStream())
                .flatMap(versions -> versions)
                .flatMap(project -> project.get("issues").valueStream())
                .map(entry -> (ObjectNode) entry.get("value"))
                .forEach(issue -> issue.set("title", issue.remove("name")));
        return app;
    }
}
