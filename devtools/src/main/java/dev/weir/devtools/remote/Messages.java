package dev.weir.devtools.remote;

import dev.weir.devtools.format.ActionCatalog;
import dev.weir.json.text.JsonText;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes the messages that a store sends to the monitor. */
final class Messages {
    private static final List<String> FEATURES =
            List.of("jump", "skip", "reorder", "pause", "lock", "dispatch", "export");

    private Messages() {}

    static ObjectNode of(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }

    /** The controls that the monitor is to show, and the actions for its dispatcher's menu. */
    static ObjectNode libConfig(ActionCatalog<?> catalog) {
        ObjectNode config = JsonNodeFactory.instance.objectNode();
        // With "custom" the monitor hands over the whole file, and not only its current state.
        ObjectNode features = config.putObject("features").put("import", "custom");
        FEATURES.forEach(feature -> features.put(feature, true));
        ArrayNode creators = config.arrayNode();
        for (ActionCatalog.Kind kind : catalog.kinds()) {
            ArrayNode arguments = creators.addObject().put("name", kind.type()).putArray("args");
            kind.fields().forEach(field -> arguments.add(field.name()));
        }
        return config.put("actionCreators", JsonText.compactText(creators));
    }
}
