package dev.weir.devtools.inspector;

import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.inspector.Moment.Line;
import dev.weir.devtools.view.Changes;
import dev.weir.devtools.view.Previews;
import dev.weir.devtools.view.View;
import dev.weir.json.text.Pointers;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The list: the history's condition, and a window onto the lines that pass the page's filters. */
final class ActionList<S, A> {
    private static final int MAX_ROWS = 200;
    private static final int MAX_TYPES = 200;
    private static final int SHOWN_PAYLOAD = 120;
    private static final int SEARCHED_PAYLOAD = 10_000;

    private final Wording<S, A> wording;

    /** For each filter and pin, which entries pass, so that a poll serializes only the new ones. */
    private final Leases<String, Map<HistoryRow<S, A>, Boolean>> verdicts = new Leases<>(8, Duration.ofSeconds(15));

    ActionList(Wording<S, A> wording) {
        this.wording = wording;
    }

    /** Without an offset the window is the last. It also tells where the line named in {@code find} stands. */
    ObjectNode window(Moment<S, A> moment, Timeline<S, A> now, Request request) {
        List<Line<S, A>> matching =
                moment.lines().stream().filter(filtersOf(request)).toList();
        int count = request.upTo(MAX_ROWS, "count");
        int lastOffset = Math.max(0, matching.size() - count);
        int offset = request.text("offset").isEmpty() ? lastOffset : request.upTo(lastOffset, "offset");
        ObjectNode page = JsonNodeFactory.instance.objectNode();
        ArrayNode rows = page.putArray("rows");
        for (Line<S, A> line : matching.subList(offset, Math.min(matching.size(), offset + count))) {
            describe(rows.addObject(), line, moment.timeline(), request.text("pin"));
        }
        if (!request.text("find").isEmpty()) {
            page.put("found", matching.stream().map(Line::id).toList().indexOf(request.text("find")));
        }
        Map<String, Integer> types = new TreeMap<>();
        moment.lines().stream()
                .filter(line -> line.action() != null)
                .forEach(line -> types.merge(wording.typeOf(line), 1, Integer::sum));
        ArrayNode counts = page.putArray("types");
        types.entrySet().stream()
                .limit(MAX_TYPES)
                .forEach(type -> counts.addArray().add(type.getKey()).add(type.getValue()));
        return page.put("offset", offset)
                .put("matching", matching.size())
                .put("lines", moment.lines().size())
                .put("listed", moment.timeline().size() - 1)
                .put("failures", moment.lines().stream().filter(Line::hasFailed).count())
                .put("actions", now.size() - 1)
                .put("limit", now.limit())
                .put(
                        "skipped",
                        now.copyOfRows().stream().filter(HistoryRow::isSkipped).count())
                .put("position", now.position())
                .put("shownId", now.shown().id())
                .put("live", now.isLive())
                .put("paused", now.isPaused())
                .put("locked", now.isLocked());
    }

    private Predicate<Line<S, A>> filtersOf(Request request) {
        Set<String> hidden = Set.copyOf(request.texts("hide"));
        boolean onlyFailures = !request.text("failed").isEmpty();
        // A failure shows even if its type is hidden.
        Predicate<Line<S, A>> passes =
                line -> line.hasFailed() || !(onlyFailures || hidden.contains(wording.typeOf(line)));
        Filter filter = Filter.of(request.text("filter"));
        if (!filter.isEmpty()) {
            passes = passes.and(remembered(
                    "filter " + request.text("filter"),
                    line -> filter.accepts(wording.typeOf(line) + " " + wording.payloadOf(line, SEARCHED_PAYLOAD) + " "
                            + wording.failureOf(line))));
        }
        if (!request.text("pin").isEmpty()) {
            List<String> path = Pointers.steps(request.text("pin"));
            passes = passes.and(remembered("pin " + request.text("pin"), line -> changes(line, path)));
        }
        return passes;
    }

    /** A failure can be added to a line later, so those with one are judged anew. */
    private Predicate<Line<S, A>> remembered(String question, Predicate<Line<S, A>> test) {
        Map<HistoryRow<S, A>, Boolean> known =
                verdicts.getOrAdd(question, () -> Collections.synchronizedMap(new WeakHashMap<>()));
        return line -> line.hasFailed() ? test.test(line) : known.computeIfAbsent(line.entry(), row -> test.test(line));
    }

    private boolean changes(Line<S, A> line, List<String> path) {
        if (line.before() == line.entry().state()) {
            return false;
        }
        Option<View> before = wording.stateOf(line.before()).at(path);
        Option<View> after = wording.stateOf(line.entry().state()).at(path);
        return before.isDefined() != after.isDefined() || before.exists(old -> Changes.exist(old, after.get()));
    }

    private void describe(ObjectNode row, Line<S, A> line, Timeline<S, A> timeline, String pin) {
        if (line.isEntry()) {
            row.put("id", line.entry().id());
        } else {
            row.put("id", line.id());
        }
        row.put("position", line.position())
                .put("type", wording.typeOf(line))
                .put("payload", wording.payloadOf(line, SHOWN_PAYLOAD))
                .put("time", line.millis())
                .put(
                        "gap",
                        line.millis()
                                - timeline.row(Math.max(0, line.position() - (line.isEntry() ? 1 : 0)))
                                        .millis())
                .put("skipped", line.isSkipped())
                .put("failed", line.hasFailed())
                .put("failure", wording.failureOf(line))
                .put("emitted", line.trace() != null && line.trace().emission() != null);
        if (!pin.isEmpty()) {
            row.put(
                    "pinned",
                    wording.stateOf(line.entry().state())
                            .at(Pointers.steps(pin))
                            .map(Previews::of)
                            .getOrElse("(removed)"));
        }
    }

    void forget() {
        verdicts.clear();
    }
}
