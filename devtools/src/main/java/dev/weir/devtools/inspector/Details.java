package dev.weir.devtools.inspector;

import dev.weir.devtools.format.Mirror;
import dev.weir.devtools.history.Refusal;
import dev.weir.devtools.history.Row;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.plugin.Workbench;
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
final class Details<S, A> {
    private static final int ENTRIES_HELD = 16;
    private static final int MAX_CHILDREN = 100;
    private static final int MAX_STEPS = 300;

    private final Workbench<S, A> bench;
    private final Map<Long, SoftReference<Opened>> opened = new LinkedHashMap<>(ENTRIES_HELD, 0.75f, true);
    private final Object serializing = new Object();
    private SoftReference<Mirror<S>> mirror;
    private long handles;

    Details(Workbench<S, A> bench) {
        this.bench = bench;
        this.mirror = new SoftReference<>(bench.dialect().newMirror());
    }

    private final class Opened {
        final Row<S, A> row;
        final S before;
        final Map<String, JsonNode> parts = new ConcurrentHashMap<>();

        Opened(Row<S, A> row, S before) {
            this.row = row;
            this.before = before;
        }

        boolean isOf(Row<S, A> other, S otherBefore) {
            // A base is made anew each time that it is asked for.
            return before == otherBefore && (row == other || (row.id() == 0 && other.id() == 0));
        }
    }

    /** The entry with the id, or the shown one if the request has none. */
    ObjectNode entry(Request request) {
        Timeline<S, A> timeline = bench.recorder().timeline("inspect");
        int position = request.text("id").isEmpty()
                ? timeline.position()
                : timeline.find(request.number("id")).orElse(Integer.MIN_VALUE);
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        if (position == Integer.MIN_VALUE) {
            return entry.put("gone", true);
        }
        Row<S, A> row = position == Timeline.FOLDED ? timeline.shown() : timeline.row(position);
        entry.put(
                        "handle",
                        handleOf(row, position > 0 ? timeline.row(position - 1).state() : row.state()))
                .put("id", row.id())
                .put("type", bench.dialect().actions().typeOf(row))
                .put("time", row.millis())
                .put("hasDiff", position > 0)
                .put("skipped", row.isSkipped());
        row.failure().forEach(failure -> entry.put("failure", bench.describe(failure)));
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
            Option.of(step.failure()).forEach(failure -> line.put("failure", bench.describe(failure)));
        }
    }

    private synchronized long handleOf(Row<S, A> row, S before) {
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
            throw new Refusal("This entry is no longer open. Choose it again.");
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
                ? Outline.ofChanges(node, offset, MAX_CHILDREN)
                : Outline.of(node, request.text("path"), offset, MAX_CHILDREN);
    }

    private JsonNode serialize(Opened entry, String part) {
        synchronized (serializing) {
            Mirror<S> states = Objects.requireNonNullElseGet(mirror.get(), bench.dialect()::newMirror);
            mirror = new SoftReference<>(states);
            return switch (part) {
                case "action" -> bench.dialect().actions().write(entry.row);
                case "state" -> states.treeOf(entry.row.state());
                case "diff" -> Outline.treeOf(states.changes(entry.before, entry.row.state()));
                default -> throw new Refusal("An entry has no such part. Ask for its action, state or diff.");
            };
        }
    }
}
