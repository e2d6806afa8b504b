package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Glance;
import dev.weir.devtools.activity.Incident;
import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.history.Mark;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.inspector.Moment.Line;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.devtools.view.Previews;
import dev.weir.devtools.view.View;
import dev.weir.devtools.view.Viewer;
import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What all parts of the page call a line, an action or a failure. */
record Wording<S, A>(RecordedStore<S, A> recorded, Viewer viewer) {
    private static final int MESSAGE_LENGTH = 300;

    View stateOf(S state) {
        return viewer.of(recorded.stateType(), state);
    }

    String typeOf(Line<S, A> line) {
        if (line.isEntry()) {
            return recorded.appJson().actions().typeOf(line.entry());
        }
        A action = line.action();
        return action != null ? recorded.appJson().actions().catalog().typeOf(action) : "Failure";
    }

    /** An entry without an action has its type alone. */
    View actionOf(Line<S, A> line) {
        A action = line.action();
        return action == null || action instanceof Enum
                ? viewer.of(
                        ObjectNode.class, JsonNodeFactory.instance.objectNode().put("type", typeOf(line)))
                : viewer.of(recorded.actionType(), action);
    }

    String payloadOf(Line<S, A> line, int length) {
        return line.action() == null ? "" : Previews.ofPayload(actionOf(line), length);
    }

    /** Adds the type and the start of the payload of an action that may have no line. */
    void describe(ObjectNode owner, Object action) {
        A typed = Erased.cast(action);
        owner.put("type", recorded.appJson().actions().catalog().typeOf(typed));
        owner.put(
                "payload",
                action instanceof Enum ? "" : Previews.ofPayload(viewer.of(recorded.actionType(), action), 40));
    }

    /** The line's first failure, briefly, or the empty text. */
    String failureOf(Line<S, A> line) {
        if (line.isEntry() && line.entry().failure().isDefined()) {
            return briefly(line.entry().failure().get()) + " · in the replay";
        }
        if (line.incidents().isEmpty()) {
            return "";
        }
        Incident<A> first = line.incidents().get(0);
        String source = switch (first.kind()) {
            case REDUCER, REFUSAL, REPORT -> "";
            case MIDDLEWARE -> " · middleware";
            case EFFECT -> " · effect " + first.source();
            case SELECTOR -> " · selector " + first.source();
        };
        return briefly(first.failure()) + source;
    }

    static String headingOf(Incident<?> incident) {
        return switch (incident.kind()) {
            case REDUCER -> "The reducer threw, so this action was refused and is no part of the history";
            case REFUSAL -> "This action was refused, and is no part of the history";
            case MIDDLEWARE -> "A middleware threw while it had this action";
            case EFFECT -> "The effect '" + incident.source() + "' failed";
            case SELECTOR -> "The selector '" + incident.source() + "' failed, which ended its streams";
            case REPORT -> "The store's error handler was told of a failure";
        };
    }

    /** A row has no room for the class, if there is a message. */
    String briefly(Throwable failure) {
        String whole = recorded.describe(failure).replace(Secrets.HIDDEN_MESSAGE, " (message hidden)");
        String type = failure.getClass().getName();
        String brief = whole.startsWith(type + ": ")
                ? whole.substring(type.length() + 2)
                : whole.replace(type, type.substring(type.lastIndexOf('.') + 1));
        return Glance.cut(brief, MESSAGE_LENGTH);
    }

    /** Adds the id and the type of the marked entry, if it is still there. */
    void link(ObjectNode owner, String name, Timeline<S, A> timeline, @Nullable Mark mark) {
        timeline.find(mark)
                .ifPresent(at -> owner.putObject(name)
                        .put("id", timeline.row(at).id())
                        .put("type", recorded.appJson().actions().typeOf(timeline.row(at))));
    }
}
