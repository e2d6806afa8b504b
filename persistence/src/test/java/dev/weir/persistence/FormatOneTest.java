package dev.weir.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weir.json.text.JsonText;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The folder under {@code format-1} was saved by format 1. Never regenerate it: every release must open it as it is.
 */
class FormatOneTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-1");

    sealed interface Task {}

    @JsonTypeName("task/open")
    record Open(String title, Option<ZonedDateTime> due) implements Task {}

    record Done(Instant at) implements Task {}

    enum Someday implements Task {
        MAYBE
    }

    enum Theme {
        LIGHT,
        DARK
    }

    record Cell(int row, int column) {}

    record Everything(
            Entities<Long, Task> tasks,
            HashMap<Theme, BigDecimal> prices,
            LinkedHashMap<Cell, Tuple2<String, Double>> sheet,
            io.vavr.collection.Set<String> tags,
            Option<Option<UUID>> nested,
            Map<String, List<Duration>> jdk,
            Path file,
            Undoable<String> draft) {}

    static final Everything EXPECTED = new Everything(
            Entities.<Long, Task>empty()
                    .put(3L, new Done(Instant.parse("2026-01-02T03:04:05.000000006Z")))
                    .put(
                            1L,
                            new Open(
                                    "Café 日本 🌱",
                                    Option.of(ZonedDateTime.parse("2026-03-04T05:06+01:00[Europe/Paris]"))))
                    .put(5L, Someday.MAYBE)
                    .put(4L, new Open("last", Option.none())),
            HashMap.of(Theme.DARK, new BigDecimal("1.50"), Theme.LIGHT, new BigDecimal("1E+3")),
            LinkedHashMap.of(new Cell(2, 1), Tuple.of("b", -0.0), new Cell(1, 1), Tuple.of("a", 0.1)),
            LinkedHashSet.of("z", "a"),
            Option.some(Option.none()),
            Map.of("a/b~1", List.of(Duration.ofMillis(1_500))),
            Path.of("notes.txt"),
            new Undoable<>(Vector.of("", "a"), "ab", Vector.of("abc"), Option.some("typing")));

    @Test
    void itOpensWhole(@TempDir Path temp) throws IOException {
        assertOpensWhole(Notes.copy(FIXTURE, temp));
    }

    private static void assertOpensWhole(Path folder) {
        var saved = Persistence.open(folder, Everything.class);
        Everything nothing = new Everything(null, null, null, null, null, null, null, null);
        try (var store = Store.builder(nothing, (Everything state, String action) -> state)
                .plugin(saved)
                .build()) {
            assertThat(store.state()).isEqualTo(EXPECTED);
            assertThat(store.state().sheet().keySet())
                    .containsExactlyElementsOf(EXPECTED.sheet().keySet());
            assertThat(store.state().tags()).containsExactly("z", "a");
        }
    }

    @Test
    void itAlsoOpensAfterAToolHasReorderedTheSnapshotsMembers(@TempDir Path temp) throws IOException {
        Path snapshot = Notes.copy(FIXTURE, temp).resolve("state.json");
        Files.write(snapshot, JsonText.compact(reversed(JsonText.parse(Files.readAllBytes(snapshot)))));
        assertOpensWhole(temp);
    }

    private static JsonNode reversed(JsonNode node) {
        if (node.isObject()) {
            ObjectNode copy = JsonNodeFactory.instance.objectNode();
            Vector.ofAll(node.properties())
                    .reverse()
                    .forEach(member -> copy.set(member.getKey(), reversed(member.getValue())));
            return copy;
        }
        return node.isArray()
                ? JsonNodeFactory.instance
                        .arrayNode()
                        .addAll(node.valueStream().map(FormatOneTest::reversed).toList())
                : node;
    }
}
