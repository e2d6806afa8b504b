package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.json.WeirModule;
import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Memoize;
import dev.weir.selectors.Memoized;
import dev.weir.selectors.WeakOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import tools.jackson.databind.json.JsonMapper;

/** Turns values into the bytes of events. The streams of one selector get the same instances, so they share the work. */
final class EventEncoder {
    /** Stands for the value of a source that has had none yet. */
    static final Object NOTHING = new Object();

    /** The same for one that has completed without a value. */
    static final Object NEVER = new Object();

    /** The type of the last event of a stream that has failed. A browser's own {@code error} is about the connection. */
    static final String FAILURE = "weir-failure";

    private static final byte[] HEARTBEAT = ":\n\n".getBytes(UTF_8);
    private static final byte[] NO_EVENT = {};
    private static final int SHARED_EVENTS = 32;

    private static final WeakOptions<? super byte[]> SHARING = WeakOptions.defaults()
            .retain(SHARED_EVENTS)
            .limit(SHARED_EVENTS)
            .allowValueOnlyCalls(true)
            .scope(CacheScope.named("dev.weir.spring"));

    private final JsonMapper json;
    private final Memoized.Of2<String, Object, byte[]> wholes = Memoize.weakMemoize(this::encode, SHARING);
    private final Memoized.Of3<String, Object, Object, byte[]> patches =
            Memoize.weakMemoize(this::encodePatch, SHARING);

    /** The application's mapper stays as it is, since Weir's module also changes how sealed types are written. */
    EventEncoder(JsonMapper application) {
        this.json = application.rebuild().addModule(new WeirModule()).build();
    }

    /** It has only a status, since a message may hold what the client must not see. */
    static byte[] eventFor(Throwable failure) {
        return ("event:" + FAILURE + "\ndata:{\"status\":" + statusOf(failure) + "}\n\n").getBytes(UTF_8);
    }

    private static int statusOf(Throwable failure) {
        if (failure instanceof ErrorResponse response) {
            return response.getStatusCode().value();
        }
        ResponseStatus declared = AnnotatedElementUtils.findMergedAnnotation(failure.getClass(), ResponseStatus.class);
        return (declared == null ? HttpStatus.INTERNAL_SERVER_ERROR : declared.code()).value();
    }

    Conversation begin(EventStream stream) {
        return new Conversation(stream.sources);
    }

    /** What one client has been sent. One thread at a time uses it. */
    final class Conversation {
        private final List<EventStream.Source> sources;
        private Object[] sent;

        private Conversation(List<EventStream.Source> sources) {
            this.sources = sources;
            this.sent = Collections.nCopies(sources.size() + 1, NOTHING).toArray();
        }

        /** Takes the number of heartbeats, and then the value of each source. */
        List<byte[]> eventsFor(Object[] values) {
            List<byte[]> events = new ArrayList<>();
            if (!values[0].equals(sent[0])) {
                events.add(HEARTBEAT);
            }
            for (int i = 1; i < values.length; i++) {
                EventStream.Source source = sources.get(i - 1);
                if (values[i] != sent[i] && values[i] != NEVER) {
                    events.add(
                            source.asPatches()
                                    ? patches.apply(source.name(), sent[i], values[i])
                                    : wholes.apply(source.name(), values[i]));
                }
            }
            sent = values;
            return events;
        }
    }

    private byte[] encodePatch(String name, Object before, Object after) {
        List<Map<String, Object>> patch =
                before == NOTHING ? RowPatch.replacing(after) : RowPatch.between(before, after);
        return patch.isEmpty() ? NO_EVENT : encode(name, patch);
    }

    private byte[] encode(String name, Object value) {
        byte[] head = (name.isEmpty() ? "data:" : "event:" + name + "\ndata:").getBytes(UTF_8);
        byte[] data = json.writeValueAsBytes(new Tagged(value));
        byte[] event = Arrays.copyOf(head, head.length + data.length + 2);
        for (int i = 0; i < data.length; i++) {
            // In JSON a bare line break is only ever indentation, and here it would end the data.
            event[head.length + i] = data[i] == '\n' || data[i] == '\r' ? (byte) ' ' : data[i];
        }
        Arrays.fill(event, event.length - 2, event.length, (byte) '\n');
        return event;
    }
}
