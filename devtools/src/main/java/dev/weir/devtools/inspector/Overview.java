package dev.weir.devtools.inspector;

import dev.weir.devtools.format.ActionCatalog;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.selectors.graph.Tracer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The parts of the page that need no state or action to be serialized. */
record Overview<S, A>(RecordedStore<S, A> recorded) {
    private static final int MAX_ROWS = 200;
    private static final int MAX_SELECTORS = 300;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /**
     * The history's condition, and a window onto the rows whose type has the filter's text. Without an offset it is the
     * last.
     */
    ObjectNode history(Request request) {
        ObjectNode page = NODES.objectNode().put("name", recorded.name());
        Timeline<S, A> timeline = recorded.recorder().peek().getOrNull();
        if (timeline == null) {
            return page.put("ready", false);
        }
        String filter = request.text("filter").strip().toLowerCase(Locale.ROOT);
        int[] matching = IntStream.range(0, timeline.size())
                .filter(at -> filter.isEmpty()
                        || typeAt(timeline, at).toLowerCase(Locale.ROOT).contains(filter))
                .toArray();
        int count = request.upTo(MAX_ROWS, "count");
        int lastOffset = Math.max(0, matching.length - count);
        int offset = request.text("offset").isEmpty() ? lastOffset : request.upTo(lastOffset, "offset");
        ArrayNode rows = page.putArray("rows");
        Arrays.stream(matching).skip(offset).limit(count).forEach(at -> rows.add(line(timeline, at)));
        return page.put("ready", true)
                .put("offset", offset)
                .put("matching", matching.length)
                .put("actions", timeline.size() - 1)
                .put("limit", timeline.limit())
                .put(
                        "skipped",
                        timeline.copyOfRows().stream()
                                .filter(HistoryRow::isSkipped)
                                .count())
                .put("position", timeline.position())
                .put("shownId", timeline.shown().id())
                .put("live", timeline.isLive())
                .put("paused", timeline.isPaused())
                .put("locked", timeline.isLocked());
    }

    private String typeAt(Timeline<S, A> timeline, int position) {
        return recorded.appJson().actions().typeOf(timeline.row(position));
    }

    private ObjectNode line(Timeline<S, A> timeline, int position) {
        HistoryRow<S, A> row = timeline.row(position);
        return NODES.objectNode()
                .put("id", row.id())
                .put("position", position)
                .put("type", typeAt(timeline, position))
                .put("time", row.millis())
                .put(
                        "gap",
                        row.millis() - timeline.row(Math.max(0, position - 1)).millis())
                .put("skipped", row.isSkipped())
                .put("failed", row.failure().isDefined());
    }

    ObjectNode selectors() {
        List<Tracer.Figures> all = recorded.recorder().tracing().figures();
        ObjectNode page = NODES.objectNode().put("total", all.size());
        ArrayNode list = page.putArray("selectors");
        for (Tracer.Figures selector : all.subList(0, Math.min(MAX_SELECTORS, all.size()))) {
            ArrayNode inputs = list.addObject()
                    .put("id", selector.id())
                    .put("label", selector.label())
                    .put("nodes", selector.nodes())
                    .put("streams", selector.streams())
                    .put("hits", selector.hits())
                    .put("runs", selector.runs())
                    .put("nanos", selector.nanos())
                    .putArray("inputs");
            selector.inputs().forEach(inputs::add);
        }
        return page;
    }

    ArrayNode actionKinds() {
        ArrayNode kinds = NODES.arrayNode();
        for (ActionCatalog.Kind kind : recorded.appJson().actions().catalog().kinds()) {
            ArrayNode fields = kinds.addObject().put("type", kind.type()).putArray("fields");
            kind.fields()
                    .forEach(field -> fields.addObject()
                            .put("name", field.name())
                            .put("javaType", field.javaType())
                            .put("isText", field.isText())
                            .put("sample", field.sample()));
        }
        return kinds;
    }
}
