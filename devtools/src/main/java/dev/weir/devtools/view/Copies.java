package dev.weir.devtools.view;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.text.JsonText;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A whole view as JSON, in which a table is an object. */
public final class Copies {
    private static final int MOST_VALUES = 100_000;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final boolean redacts;
    private int values;

    private Copies(boolean redacts) {
        this.redacts = redacts;
    }

    /** For the clipboard. A text goes without its quotes. */
    public static String of(View view) {
        return view instanceof Leaf || view instanceof Hidden
                ? view.text()
                : new String(JsonText.indented(new Copies(true).tree(view)), StandardCharsets.UTF_8);
    }

    static JsonNode unredacted(View view) {
        return new Copies(false).tree(view);
    }

    private JsonNode tree(View view) {
        if (++values > MOST_VALUES) {
            throw new CommandRefusedException(
                    "copy: it has more than 100,000 values. Copy a part of it, or export the history.");
        }
        return switch (view.kind()) {
            case NUMBER, BOOLEAN -> JsonText.parse(view.text());
            case NULL -> view.text().equals("null") ? NODES.nullNode() : NODES.stringNode(view.text());
            case HIDDEN -> redacts ? NODES.stringNode(view.text()) : tree(((Hidden) view).real());
            case STRING, PROBLEM -> NODES.stringNode(view.text());
            case OBJECT, TABLE, CHANGE -> {
                ObjectNode object = NODES.objectNode();
                if (view instanceof Change change) {
                    object.put("at", change.where().map(View.Child::name).mkString("/"));
                }
                view.children(0).forEach(child -> object.set(child.step(), tree(child.view())));
                yield object;
            }
            case LIST, STEPS, CHANGES -> {
                ArrayNode array = NODES.arrayNode();
                view.children(0).forEach(child -> array.add(tree(child.view())));
                yield array;
            }
        };
    }
}
