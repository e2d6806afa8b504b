package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Glance;
import dev.weir.devtools.view.Change;
import dev.weir.devtools.view.Previews;
import dev.weir.devtools.view.Search;
import dev.weir.devtools.view.View;
import dev.weir.devtools.view.View.Child;
import dev.weir.json.text.Pointers;
import io.vavr.collection.Vector;
import java.util.Locale;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Describes a view one level at a time. */
final class Outline {
    private static final int MAX_CHILDREN = 100;
    private static final int MAX_TEXT = 2000;
    private static final int MAX_NAME = 300;

    private Outline() {}

    /** The view, with one page of its children. */
    static ObjectNode of(View view, String path, int offset) {
        ObjectNode outline = summary(view, path);
        ArrayNode children = outline.putArray("children");
        view.children(offset).limit(MAX_CHILDREN).forEach(child -> children.add(of(child, path)));
        return outline;
    }

    static ObjectNode of(Search.Result found) {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("complete", found.isComplete());
        ArrayNode hits = result.putArray("hits");
        for (Vector<Child> way : found.hits()) {
            ObjectNode hit = withWay(summary(way.last().view(), pathOf(way)), way);
            Vector<Child> row = rowOf(way);
            if (!row.isEmpty() && row.size() < way.size()) {
                hit.set("row", withWay(summary(row.last().view(), pathOf(row)), row));
            }
            hits.add(hit);
        }
        return result;
    }

    /** The way to the innermost record on this one that is an element of a table or a list. It is empty if none is. */
    private static Vector<Child> rowOf(Vector<Child> way) {
        for (int at = way.size() - 1; at > 0; at--) {
            if (way.get(at).view().kind() == View.Kind.OBJECT
                    && way.get(at - 1).view().kind() != View.Kind.OBJECT) {
                return way.take(at + 1);
            }
        }
        return Vector.empty();
    }

    private static ObjectNode of(Child child, String parent) {
        String path = Pointers.child(parent, child.step());
        if (!(child.view() instanceof Change change)) {
            return summary(child.view(), path).put("name", name(child.name())).put("token", child.token());
        }
        ObjectNode both =
                withWay(JsonNodeFactory.instance.objectNode(), change.where()).put("kind", "change");
        change.children(0)
                .forEach(side -> both.set(side.step(), summary(side.view(), Pointers.child(path, side.step()))));
        return both;
    }

    private static ObjectNode withWay(ObjectNode node, Vector<Child> way) {
        ArrayNode names = node.putArray("where");
        way.forEach(step -> names.add(name(step.name())));
        return node.put("place", pathOf(way.filter(step -> !step.isRemark())));
    }

    private static String pathOf(Vector<Child> way) {
        return way.foldLeft("", (path, child) -> Pointers.child(path, child.step()));
    }

    private static ObjectNode summary(View view, String path) {
        return JsonNodeFactory.instance
                .objectNode()
                .put(
                        "kind",
                        view.kind() == View.Kind.LIST
                                ? "array"
                                : view.kind().name().toLowerCase(Locale.ROOT))
                .put("path", path)
                .put("size", view.size())
                .put("text", textOf(view));
    }

    /** The page adds the brackets. */
    private static String textOf(View view) {
        return switch (view.kind()) {
            case OBJECT, TABLE, LIST -> {
                String preview = Previews.of(view);
                yield preview.substring(1, preview.length() - 1);
            }
            case STEPS, CHANGES, CHANGE -> Previews.of(view);
            default -> Previews.ofLeaf(view, MAX_TEXT);
        };
    }

    private static String name(String text) {
        return text.isEmpty() ? "\"\"" : Glance.cut(text, MAX_NAME);
    }
}
