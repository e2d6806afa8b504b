package dev.weir.query.content;

import java.time.Duration;
import java.time.Instant;

/**
 * A response of which the cache has all the parts.
 *
 * @param inDoubt whether one of its entities has to be checked with the server
 */
public record Lookup(Entry entry, Resolved resolved, Freshness freshness, boolean inDoubt) {

    /** Tells whether nothing is known against it, and it expired less than the window ago. */
    public boolean isGoodWithin(Duration window, Instant now) {
        return !entry.outdated() && !inDoubt && freshness.isWithin(window, now);
    }
}
