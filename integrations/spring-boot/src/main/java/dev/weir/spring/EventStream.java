package dev.weir.spring;

import dev.weir.selectors.Entities;
import dev.weir.selectors.ListChanges;
import dev.weir.selectors.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.reactivestreams.Publisher;

/**
 * Server-sent events, for a controller to return. It is immutable, and subscribes anew for each request.
 *
 * <pre>{@code
 * @GetMapping("/count")
 * EventStream count() {
 *     return EventStream.of(store.select(COUNT));
 * }
 * }</pre>
 *
 * <p>The values are taken as versions of one thing, and must be immutable. They are requested without limit, and only
 * the newest waits for the client, so any may be skipped but the last. Each event's data is JSON, from a
 * copy of the application's {@code JsonMapper} bean, or else of a plain one, with {@link dev.weir.json.WeirModule} added.
 *
 * <p>The response begins once every source has a value, or else with the first heartbeat. A failure before that is
 * handled like one of the controller. A later one is logged, and ends the response with an event of the type {@code
 * weir-failure}. Its data is {@code {"status":500}}, or has the status that the exception declares.
 *
 * <p>It may be inside a {@code ResponseEntity} or a {@code Mono}, and on WebFlux the body of a {@code ServerResponse}.
 */
public final class EventStream {
    final List<Source> sources;

    /** The name is empty for events of the default type. */
    record Source(Publisher<?> values, boolean asPatches, String name) {}

    private EventStream(List<Source> sources) {
        Map<String, Long> uses = sources.stream().collect(Collectors.groupingBy(Source::name, Collectors.counting()));
        if (sources.stream().anyMatch(source -> source.asPatches() && uses.getOrDefault(source.name(), 0L) > 1)) {
            throw new IllegalArgumentException(
                    "EventStream.merge: a client could not tell the patches of a table or a list from the other events. Give it a name of its own with named.");
        }
        this.sources = sources;
    }

    /** Sends each value whole. */
    public static EventStream of(Publisher<?> values) {
        return single("EventStream.of", values, false);
    }

    /**
     * Sends a table as its changes. Each event is a JSON Patch (RFC 6902) for an array of {@code {"key": ..., "value":
     * ...}} in the table's order, from the version that this client got last. The first one replaces the whole array, so
     * a client that reconnects needs no other code.
     */
    public static EventStream ofTable(Publisher<? extends Entities<?, ?>> tables) {
        return single("EventStream.ofTable", tables, true);
    }

    /**
     * Like {@link #ofTable}, for an array of the rows themselves, such as a sorted list or a window. Rows match as in
     * {@link ListChanges#between}, and none may be null.
     */
    public static EventStream ofList(Publisher<? extends List<?>> lists) {
        return single("EventStream.ofList", lists, true);
    }

    private static EventStream single(String operation, Publisher<?> values, boolean asPatches) {
        return new EventStream(List.of(new Source(Require.notNull(values, operation, "the publisher"), asPatches, "")));
    }

    /**
     * Sends several streams on one connection, of which a browser has only six for a host. Each keeps its own newest
     * value, so a busy one starves no other. It ends when all have completed, or one fails.
     *
     * @throws IllegalArgumentException if a table or a list shares its {@linkplain #named name}, or its lack of one
     */
    public static EventStream merge(EventStream... streams) {
        Require.atLeast(1, Require.notNull(streams, "EventStream.merge", "the array").length, "EventStream.merge");
        return new EventStream(Arrays.stream(streams)
                .flatMap(stream -> Require.notNull(stream, "EventStream.merge", "a stream").sources.stream())
                .toList());
    }

    /** Returns a stream whose events have this type, which a browser listens for with {@code addEventListener}. */
    public EventStream named(String name) {
        if (Require.name(name, "EventStream.named").chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "EventStream.named: the name has a control character. Pass one line of text.");
        }
        if (name.equals(EventEncoder.FAILURE)) {
            throw new IllegalArgumentException(
                    "EventStream.named: '" + name + "' tells a client that its stream has failed. Pass another name.");
        }
        return new EventStream(sources.stream()
                .map(source -> new Source(source.values(), source.asPatches(), name))
                .toList());
    }
}
