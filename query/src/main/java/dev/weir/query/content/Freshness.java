package dev.weir.query.content;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How old an answer is.
 *
 * @param oldest when the oldest of its parts came from the server
 * @param expiry when the first of its parts is too old
 */
public record Freshness(Instant oldest, Instant expiry) {
    static final Freshness TIMELESS = new Freshness(Instant.MAX, Instant.MAX);

    /** Adds a part. A null age is no limit. */
    Freshness and(Instant writtenAt, @Nullable Duration age) {
        return and(new Freshness(writtenAt, after(writtenAt, age)));
    }

    Freshness and(Freshness other) {
        if (!other.oldest.isBefore(oldest) && !other.expiry.isBefore(expiry)) {
            return this;
        }
        return new Freshness(earlier(oldest, other.oldest), earlier(expiry, other.expiry));
    }

    /** Tells whether it has not expired, or did so less than the window ago. */
    public boolean isWithin(Duration window, Instant now) {
        return now.isBefore(after(expiry, window));
    }

    public boolean isYoungerThan(Duration age, Instant now) {
        return now.isBefore(after(oldest, age));
    }

    /** The end of a span, which is {@code Instant.MAX} for one that is null or too long. */
    static Instant after(Instant start, @Nullable Duration span) {
        boolean endless = span == null || span.toSeconds() >= Instant.MAX.getEpochSecond() - start.getEpochSecond();
        return endless ? Instant.MAX : start.plus(span);
    }

    static Instant earlier(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }

    static Instant later(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }
}
