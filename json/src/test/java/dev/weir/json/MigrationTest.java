package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.text.JsonText;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationTest {
    private static void assertMigrates(Migration migration, String before, String after) {
        assertThat(migration.apply(JsonText.parse(before.replace('\'', '"'))))
                .isEqualTo(JsonText.parse(after.replace('\'', '"')));
    }

    record Size(int width, Option<String> unit) {}

    @Test
    void fieldsAreAddedRenamedAndRemoved() {
        assertMigrates(
                Migration.addField("/view/size", new Size(1, Option.none()))
                        .and(Migration.renameField("/query", "search"))
                        .and(Migration.removeField("/old")),
                "{'query': 'q', 'old': 1, 'view': {}}",
                "{'search': 'q', 'view': {'size': {'width': 1, 'unit': null}}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[ROW, null]",
                "[{'key': 1, 'value': ROW}]",
                "{'a': ROW}",
                "{'$LinkedHashMap': [{'key': {'id': 1}, 'value': ROW}]}",
                "{'past': [[ROW]], 'present': [ROW], 'future': [[ROW], []], 'openGroup': null}"
            })
    void aStarReachesEveryRowOfEveryKindOfCollection(String rows) {
        assertMigrates(
                Migration.renameField("/rows/*/value", "amount").and(Migration.addField("/rows/*/done", false)),
                "{'rows': " + rows.replace("ROW", "{'value': 1}") + "}",
                "{'rows': " + rows.replace("ROW", "{'amount': 1, 'done': false}") + "}");
    }

    @Test
    void aStepCanBeHeldToOneClassOfASealedType() {
        assertMigrates(
                Migration.addField("/*[Circle]/radius", 1),
                "[{'type': 'Circle'}, {'type': 'Dot'}]",
                "[{'type': 'Circle', 'radius': 1}, {'type': 'Dot'}]");
    }

    @Test
    void nothingIsOverwritten() {
        assertMigrates(Migration.addField("/a", 1), "{'a': 2}", "{'a': 2}");
        assertThatThrownBy(() -> assertMigrates(Migration.renameField("/a", "b"), "{'a': 1, 'b': 2}", "{}"))
                .hasMessageContaining("already is a field 'b'");
        assertThatIllegalArgumentException().isThrownBy(() -> Migration.removeField("todos.title"));
    }
}
