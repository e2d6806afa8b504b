package dev.weir.query.engine;

import dev.weir.query.content.Sameness;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** The context of a request to the server that several share: that of one who still waits, whoever that is by now. */
public final class Sponsorship {
    private final Supplier<ContextView> sponsor;
    private final Object enclosingKey;
    private final ContextView first;

    /** The supplier is asked from any thread, also under the cache's lock. */
    public Sponsorship(Engine engine, Supplier<ContextView> sponsor) {
        this.sponsor = sponsor;
        this.enclosingKey = engine.enclosingKey;
        ContextView now = sponsor.get();
        this.first = now instanceof LiveContext
                ? Context.of(now.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                : now;
    }

    /** The context for a request that serves these fetches. */
    public Context contextFor(List<Fetch> served) {
        return new LiveContext(sponsor).put(enclosingKey, new Enclosing(served));
    }

    /** Tells whether it began with the context of somebody who has left, and who differs from those who wait. */
    public boolean hasChangedHands() {
        ContextView now = sponsor.get();
        return now != first
                && Stream.concat(first.stream(), now.stream())
                        .map(Map.Entry::getKey)
                        .filter(key -> key != enclosingKey)
                        .anyMatch(
                                key -> !Sameness.byEquals(first.getOrDefault(key, null), now.getOrDefault(key, null)));
    }
}
