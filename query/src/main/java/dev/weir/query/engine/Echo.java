package dev.weir.query.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The rerun of a watched request after a change to something that its response is made from.
 *
 * <p>A rerun may fetch what it reads, or write entities, and so call for reruns of other requests in turn. These are
 * counted, and past a limit what a rerun alters calls for no more, or two requests could keep each other fetching.
 *
 * <p>A function that has read little runs again at once. Any other waits, in proportion to what it has read, and runs
 * on the timer's thread. So the writer never pays for a long list, and a burst of writes makes one rerun.
 *
 * @param count how many reruns have led to this one, with itself
 * @param breadth how much the function read last time
 */
record Echo(int count, int breadth) {
    private static final int MAX_COUNT = 3;
    private static final int MAX_BREADTH_AT_ONCE = 100;
    private static final Duration LEAST_PAUSE = Duration.ofMillis(10);
    private static final Duration PAUSE_PER_SOURCE = Duration.ofNanos(5_000);

    /** A request that never hits has no reason to give the same twice, so its news is passed on just once. */
    static boolean diesWith(Fetch fetch) {
        return fetch.echoes >= (fetch.options.forcesFetch() ? 1 : MAX_COUNT);
    }

    /** One rerun serves both causes. */
    Echo and(@Nullable Echo earlier) {
        return earlier == null ? this : new Echo(Math.min(count, earlier.count), earlier.breadth);
    }

    @Nullable
    Duration pause() {
        return breadth <= MAX_BREADTH_AT_ONCE ? null : LEAST_PAUSE.plus(PAUSE_PER_SOURCE.multipliedBy(breadth));
    }
}
