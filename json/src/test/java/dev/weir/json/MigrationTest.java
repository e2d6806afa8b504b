package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.text.JsonText;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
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

    @Test
    void aHashReachesKeysAndRecordsThatLookLikeEntries() {
        assertMigrates(
                Migration.addField("/#/rank", 1).and(Migration.renameField("/#/key/id", "number")),
                "[{'key': {'id': 7}, 'value': {}}]",
                "[{'key': {'number': 7}, 'value': {}, 'rank': 1}]");
    }

    record Defaults(
            Map<String, Set<Integer>> wide, LinkedHashMap<String, Integer> narrow, Option<Option<String>> nested) {}

    @Test
    void anAddedValueComesBackWhicheverTypeIsDeclaredForIt() {
        Defaults expected = new Defaults(
                LinkedHashMap.of("z", LinkedHashSet.of(9, 1), "a", TreeSet.of(2)),
                LinkedHashMap.of("z", 1, "a", 2),
                Option.some(Option.none()));
        var json = StateJson.of(Defaults.class);
        Migration added = Migration.addField("/wide", expected.wide())
                .and(Migration.addField("/narrow", expected.narrow()))
                .and(Migration.addField("/nested", expected.nested()));

        assertThat(json.fromTree(added.apply(JsonText.parse("{}")))).hasToString(expected.toString());
    }
}
