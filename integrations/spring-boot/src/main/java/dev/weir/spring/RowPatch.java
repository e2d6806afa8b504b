package dev.weir.spring;

import dev.weir.selectors.Entities;
import dev.weir.selectors.ListChanges;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON Patches for an array that shows a table or a list, as maps for Jackson to write. */
final class RowPatch {
    private RowPatch() {}

    static List<Map<String, Object>> replacing(Object rows) {
        listOf(rows).forEach(row -> Require.notNull(row, "EventStream.ofList", "a row"));
        return List.of(operation("replace", "", "value", rows));
    }

    static List<Map<String, Object>> between(Object before, Object after) {
        List<ListChanges.Edit<Object>> edits =
                ListChanges.between(listOf(before), listOf(after)).edits();
        return edits.size() > listOf(after).size()
                ? replacing(after)
                : edits.stream().map(edit -> operationFor(edit, after)).toList();
    }

    private static Map<String, Object> operationFor(ListChanges.Edit<Object> edit, Object after) {
        if (edit instanceof ListChanges.Inserted<Object> inserted) {
            return operation("add", "/" + inserted.index(), "value", elementOf(after, inserted.index()));
        }
        if (edit instanceof ListChanges.Updated<Object> updated) {
            return operation("replace", "/" + updated.index(), "value", elementOf(after, updated.index()));
        }
        if (edit instanceof ListChanges.Moved<Object> moved) {
            return operation("move", "/" + moved.to(), "from", "/" + moved.from());
        }
        return operation("remove", "/" + ((ListChanges.Removed<Object>) edit).index());
    }

    private static Map<String, Object> operation(String op, String path) {
        Map<String, Object> operation = new LinkedHashMap<>();
        operation.put("op", op);
        operation.put("path", path);
        return operation;
    }

    private static Map<String, Object> operation(String op, String path, String field, Object value) {
        Map<String, Object> operation = operation(op, path);
        operation.put(field, value);
        return operation;
    }

    private static List<Object> listOf(Object rows) {
        return Erased.cast(rows instanceof Entities<?, ?> table ? table.values() : rows);
    }

    private static Object elementOf(Object rows, int index) {
        Object row = listOf(rows).get(index);
        return rows instanceof Entities<?, ?> table ? Tagged.Row.of(table.keys().get(index), row) : row;
    }
}
