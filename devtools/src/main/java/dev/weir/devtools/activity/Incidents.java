package dev.weir.devtools.activity;

import dev.weir.devtools.history.Timeline;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.LongFunction;

/** The newest failures. */
public final class Incidents<A> {
    private static final int KEPT = 500;

    /** A failure that is told twice comes again at once, unless other threads are failing too. */
    private static final int RECENT = 32;

    private final Deque<Incident<A>> kept = new ArrayDeque<>();
    private long count;

    synchronized void add(LongFunction<Incident<A>> numbered) {
        kept.add(numbered.apply(++count));
        if (kept.size() > KEPT) {
            kept.remove();
        }
    }

    /** Tells whether this failure, or the one that it wraps, has just been added. */
    @SuppressWarnings("ReferenceEquality") // An exception is its identity.
    synchronized boolean has(Throwable failure) {
        var newestFirst = kept.descendingIterator();
        for (int i = 0; i < RECENT && newestFirst.hasNext(); i++) {
            Throwable known = newestFirst.next().failure();
            if (known == failure || known == failure.getCause()) {
                return true;
            }
        }
        return false;
    }

    /** Oldest first. Those from before the history was last emptied went with its actions. */
    public synchronized List<Incident<A>> during(Timeline<?, ?> timeline) {
        return kept.stream()
                .filter(incident -> timeline.numbers(incident.after()))
                .toList();
    }
}
