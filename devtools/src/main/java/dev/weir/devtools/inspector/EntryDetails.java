package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Incident;
import dev.weir.devtools.activity.RunLog;
import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.Mark;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.inspector.Moment.Line;
import dev.weir.devtools.view.Changes;
import dev.weir.devtools.view.Copies;
import dev.weir.devtools.view.Search;
import dev.weir.devtools.view.View;
import dev.weir.json.text.Pointers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The line that a page looks at: its failures, its origin and what it led to, and its action, state and diff.
 *
 * <p>Asking for a line gives a handle, and the page opens its nodes by that. So they all come from one state, even if the
 * history has moved on. A handle keeps two states alive for a few seconds, and no JSON.
 */
final class EntryDetails<S, A> {
    private static final int MAX_LINKS = 20;
    private static final int MAX_FAILURES = 10;

    private final Wording<S, A> wording;
    private final Secrets secrets;
    private final Leases<Long, Line<S, A>> opened = new Leases<>(16, Duration.ofSeconds(15));
    private final AtomicLong handles = new AtomicLong();

    EntryDetails(Wording<S, A> wording) {
        this.wording = wording;
        this.secrets = wording.viewer().secrets();
    }

    /** The line with the id, or the shown entry if the request has none. */
    ObjectNode entry(Moment<S, A> moment, Request request) {
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        Line<S, A> line = request.text("id").isEmpty()
                ? moment.shown()
                : moment.line(request.text("id")).orElse(null);
        if (line == null) {
            return entry.put("gone", true);
        }
        if (line.isEntry()) {
            entry.put("id", line.entry().id());
        } else {
            entry.put("id", line.id());
        }
        entry.put("handle", handleOf(line))
                .put("type", wording.typeOf(line))
                .put("time", line.millis())
                .put("hasAction", line.action() != null)
                .put("hasDiff", line.isEntry() && line.position() > 0)
                .put("skipped", line.isSkipped());
        addFailures(entry, line);
        Trace trace = line.trace();
        if (trace != null) {
            addOrigin(entry.putObject("origin"), trace, moment);
            SelectorReport.addSteps(entry, trace, wording);
        }
        if (line.isEntry() && line.position() > 0) {
            addConsequences(entry, moment, moment.timeline().markOf(line.position()));
        }
        return entry;
    }

    private void addFailures(ObjectNode entry, Line<S, A> line) {
        ArrayNode failures = entry.putArray("failures");
        if (line.isEntry()) {
            line.entry().failure().forEach(failure -> {
                entry.put("failure", secrets.describe(failure));
                String heading = "The reducer threw in the replay, so this action changed nothing";
                Stacks.describe(failures.addObject().put("heading", heading), failure, secrets);
            });
        }
        for (Incident<A> incident : line.incidents()
                .subList(0, Math.min(MAX_FAILURES, line.incidents().size()))) {
            Stacks.describe(
                    failures.addObject().put("heading", Wording.headingOf(incident)), incident.failure(), secrets);
        }
    }

    private void addOrigin(ObjectNode origin, Trace trace, Moment<S, A> moment) {
        origin.put("thread", trace.thread());
        if (trace.stack() != null) {
            Stacks.describeDispatch(origin, trace.stack());
        }
        Trace.Emission emission = trace.emission();
        if (emission != null) {
            origin.put("effect", emission.effect()).put("general", emission.isGeneral());
            wording.link(origin, "cause", moment.timeline(), emission.cause());
        }
    }

    private void addConsequences(ObjectNode entry, Moment<S, A> moment, Mark mark) {
        ArrayNode runs = entry.putArray("runs");
        wording.recorded().activity().runs().entries().stream()
                .filter(run -> mark.equals(run.cause()))
                .limit(MAX_LINKS)
                .forEach(run -> runs.addObject().put("effect", run.effect()).put("status", statusOf(run)));
        List<Line<S, A>> emitted =
                moment.lines().stream().filter(line -> isEmittedFor(line, mark)).toList();
        ArrayNode links = entry.put("emitted", emitted.size()).putArray("led");
        emitted.stream()
                .limit(MAX_LINKS)
                .forEach(line -> links.addObject().put("id", line.id()).put("type", wording.typeOf(line)));
    }

    static String statusOf(RunLog.Entry run) {
        return run.status().name().toLowerCase(Locale.ROOT);
    }

    private static boolean isEmittedFor(Line<?, ?> line, Mark mark) {
        Trace trace = line.trace();
        return trace != null
                && trace.emission() != null
                && mark.equals(trace.emission().cause());
    }

    /** A base is made anew each time that it is asked for, so lines are told apart by what they show. */
    private long handleOf(Line<S, A> line) {
        long handle = opened.find((any, known) -> known.before() == line.before()
                        && known.entry().state() == line.entry().state()
                        && known.action() == line.action()
                        && known.id().equals(line.id()))
                .orElseGet(handles::incrementAndGet);
        opened.getOrAdd(handle, () -> line);
        return handle;
    }

    Line<S, A> opened(Request request) {
        return opened.get(request.number("handle"))
                .orElseThrow(() -> new CommandRefusedException("This entry is no longer open. Choose it again."));
    }

    /** One page of the children of a node of the action, the state or the diff. */
    ObjectNode children(Request request) {
        View node = nodeOf(request);
        return Outline.of(node, request.text("path"), request.upTo(node.size(), "offset"));
    }

    String copy(Request request) {
        return Copies.of(nodeOf(request));
    }

    ObjectNode search(Request request) {
        View state = wording.stateOf(opened(request).entry().state());
        return Outline.of(
                Search.in(state, request.text("text"), !request.text("all").isEmpty()));
    }

    private View nodeOf(Request request) {
        Line<S, A> line = opened(request);
        View root = switch (request.text("part")) {
            case "action" -> wording.actionOf(line);
            case "state" -> wording.stateOf(line.entry().state());
            case "diff" ->
                Changes.between(
                        wording.stateOf(line.before()),
                        wording.stateOf(line.entry().state()));
            default ->
                throw new CommandRefusedException("An entry has no such part. Ask for its action, state or diff.");
        };
        return root.at(Pointers.steps(request.text("path")))
                .getOrElseThrow(() ->
                        new CommandRefusedException("This entry has nothing at that path. Open it from its parent."));
    }

    void forget() {
        opened.clear();
    }
}
