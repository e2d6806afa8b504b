package dev.weir.devtools.remote;

import dev.weir.devtools.format.AppJson;
import dev.weir.devtools.format.Exporter;
import dev.weir.devtools.format.IncrementalSerializer;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Timeline;
import dev.weir.json.text.JsonText;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Knows what the monitors have been told, and makes the messages that bring them up to date. */
final class MonitorUpdates<S, A> {
    /** The monitor redraws for each message, so more rows than this go as one history. */
    private static final int MAX_SINGLE_ROWS = 50;

    private final AppJson<S, A> appJson;
    private final IncrementalSerializer<S> serializer;
    private @Nullable Timeline<S, A> sent;

    MonitorUpdates(AppJson<S, A> appJson) {
        this.appJson = appJson;
        this.serializer = appJson.newSerializer();
    }

    Option<Timeline<S, A>> sent() {
        return Option.of(sent);
    }

    /** The monitor moves its own cursor, so a jump that it asked for needs no answer. */
    void monitorHasJumped(Timeline<S, A> now) {
        if (sent != null && now.differsOnlyInView(sent)) {
            sent = now;
        }
    }

    List<ObjectNode> catchUpWith(Timeline<S, A> now) {
        long appended = sent == null ? Long.MAX_VALUE : now.appendedSince(sent).orElse(Long.MAX_VALUE);
        sent = now;
        Exporter<S, A> exporter = Exporter.toWire(appJson, now, serializer);
        if (appended > Math.min(MAX_SINGLE_ROWS, now.size() - 1)) {
            return List.of(Messages.of("STATE")
                    .put("payload", JsonText.compactText(exporter.liftedState()))
                    .set("libConfig", Messages.libConfig(appJson.actions().catalog())));
        }
        // Newest first, so that it is the older states that are left out if not all fit.
        Deque<ObjectNode> messages = new ArrayDeque<>();
        for (int back = 1; back <= appended; back++) {
            HistoryRow<S, A> row = now.row(now.size() - back);
            messages.addFirst(Messages.of("ACTION")
                    .put("payload", exporter.stateText(row))
                    .put("action", JsonText.compactText(exporter.liftedAction(row)))
                    .put("nextActionId", row.id() + 1)
                    .put("maxAge", now.limit() + 1L));
        }
        return List.copyOf(messages);
    }
}
