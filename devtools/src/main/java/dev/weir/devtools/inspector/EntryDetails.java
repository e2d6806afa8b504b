package dev.weir.devtools.inspector;

import dev.weir.devtools.format.IncrementalSerializer;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.selectors.graph.Tracer;
import io.vavr.control.Option;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The action, state and diff of the entry that a page looks at.
 *
 * <p>Asking for an entry gives a handle, and the page opens its nodes by that. So they all come from one state, even if
 * the history has moved on. The last few entries and their JSON are held softly, since a tab does not say when it has
 * gone.
 */
final class EntryDetails<S, A> {
    private static final int ENTRIES_HELD = 16;
    private static final int MAX_CHILDREN = 100;
    private static final int MAX_STEPS = 300;

    private final RecordedStore<S, A> recorded;
    private final Map<Long, SoftReference<Opened>> opened = new LinkedHashMap<>(ENTRIES_HELD, 0.75f, true);
    private final Object serializing = new Object();
    private SoftReference<IncrementalSerializer<S>> serializer;
    private long handles;

    EntryDetails(RecordedStore<S, A> recorded) {
        this.recorded = recorded;
        this.serializer = new SoftReference<>(recorded.appJson().newSerializer());
    }

    private final class Opened {
        final HistoryRow<S, A> row;
        final S before;
        final Map<String, JsonNode> parts = new ConcurrentHashMap<>();

        Opened(HistoryRow<S, A> row, S before) {
            this.row = row;
            this.before = before;
        }

        boolean isOf(HistoryRow<S, A> other, S otherBefore) {
            // A base is made anew each time that it is asked for.
            return before == otherBefore && (row == other || (row.id() == 0 && other.id() == 0));
        }
    }

    /** The entry with the id, or the shown one if the request has none. */
    ObjectNode entry(Request request) {
        Timeline<S, A> timeline = recorded.recorder().timeline("inspect");
        int position = request.text("id").isEmpty()
                ? timeline.position()
                : timeline.find(request.number("id")).orElse(Integer.MIN_VALUE);
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        if (position == Integer.MIN_VALUE) {
            return entry.put("gone", true);
        }
        HistoryRow<S, A> row = position == Timeline.FOLDED ? timeline.shown() : timeline.row(position);
        entry.put(
                        "handle",
                        handleOf(row, position > 0 ? timeline.row(position - 1).state() : row.state()))
                .put("id", row.id())
                .put("type", recorded.appJson().actions().typeOf(row))
                .put("time", row.millis())
                .put("hasDiff", position > 0)
                .put("skipped", row.isSkipped());
        row.failure().forEach(failure -> entry.put("failure", recorded.describe(failure)));
        Trace trace = row.trace();
        if (trace != null) {
            trace.steps()
                    .forEach(steps ->
                            addSteps(entry.put("batch", trace.actions()).putArray("steps"), steps));
        }
        return entry;
    }

    private void addSteps(ArrayNode list, List<Tracer.Step> steps) {
        for (Tracer.Step step : steps.subList(0, Math.min(MAX_STEPS, steps.size()))) {
            ObjectNode line = list.addObject()
                    .put("id", step.id())
                    .put("label", step.label())
                    .put("runs", step.runs())
                    .put("changed", step.changed())
                    .put("emitted", step.emitted())
                    .put("nanos", step.nanos());
            step.causes().forEach(line.putArray("causes")::add);
            Option.of(step.failure()).forEach(failure -> line.put("failure", recorded.describe(failure)));
        }
    }

    private synchronized long handleOf(HistoryRow<S, A> row, S before) {
        for (var held : opened.entrySet()) {
            Opened entry = held.getValue().get();
            if (entry != null && entry.isOf(row, before)) {
                return held.getKey();
            }
        }
        opened.put(++handles, new SoftReference<>(new Opened(row, before)));
        if (opened.size() > ENTRIES_HELD) {
            opened.remove(opened.keySet().iterator().next());
        }
        return handles;
    }

    private synchronized Opened find(long handle) {
        SoftReference<Opened> held = opened.get(handle);
        Opened entry = held == null ? null : held.get();
        if (entry == null) {
            throw new CommandRefusedException("This entry is no longer open. Choose it again.");
        }
        return entry;
    }

    /** One page of the children of a node of the action, the state or the diff. */
    ObjectNode children(Request request) {
        Opened entry = find(request.number("handle"));
        String part = request.text("part");
        JsonNode root = entry.parts.computeIfAbsent(part, absent -> serialize(entry, part));
        JsonNode node = root.at(request.text("path"));
        int offset = request.upTo(node.size(), "offset");
        return part.equals("diff") && request.text("path").isEmpty()
                ? JsonOutline.ofChanges(node, offset, MAX_CHILDREN)
                : JsonOutline.of(node, request.text("path"), offset, MAX_CHILDREN);
    }

    private JsonNode serialize(Opened entry, String part) {
        synchronized (serializing) {
            IncrementalSerializer<S> states =
                    Objects.requireNonNullElseGet(serializer.get(), recorded.appJson()::newSerializer);
            serializer = new SoftReference<>(states);
            return switch (part) {
                case "action" -> recorded.appJson().actions().write(entry.row);
                case "state" -> states.treeOf(entry.row.state());
                case "diff" -> JsonOutline.treeOf(states.changes(entry.before, entry.row.state()));
                default ->
                    throw new CommandRefusedException("An entry has no such part. Ask for its action, state or diff.");
            };
        }
    }
}
