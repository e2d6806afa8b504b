package dev.weir.query.content;

import dev.weir.query.inspection.RequestReport.Staleness;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How good a response is. Unlike a {@link Lookup}, finding that out is no use of it, and removes nothing. */
public record Condition(
        @Nullable Staleness staleness, @Nullable Duration age, int pendingEdits) {
    public static final Condition NO_RESPONSE = new Condition(null, null, 0);

    /** {@code invalidated} is for a response that a watch still shows, although the request has it no more. */
    public static Condition of(Entry entry, boolean invalidated, EntityLedger entities, CacheStep step) {
        Freshness freshness = RequestLedger.ownFreshness(entry, null, step);
        boolean incomplete = false;
        boolean inDoubt = false;
        int pendingEdits = 0;
        for (Slot slot : entry.shape().slots()) {
            EntityCell cell = entities.cells.find(slot);
            incomplete |= cell == null || cell.visible == null;
            if (cell == null) {
                continue;
            }
            inDoubt |= cell.isInDoubt(entry.tick());
            pendingEdits += cell.overlay == null ? 0 : cell.overlay.pending();
            if (cell.stored != null) {
                Instant writtenAt = Freshness.earlier(cell.writtenAt, step.now);
                freshness = freshness.and(
                        writtenAt, slot.region.ageIn(entry.request().query()));
            }
        }
        Staleness staleness = null;
        if (invalidated || entry.outdated()) {
            staleness = Staleness.INVALIDATED;
        } else if (incomplete) {
            staleness = Staleness.INCOMPLETE;
        } else if (inDoubt) {
            staleness = Staleness.IN_DOUBT;
        } else if (!freshness.isWithin(Duration.ZERO, step.now)) {
            staleness = Staleness.EXPIRED;
        }
        return new Condition(staleness, Duration.between(freshness.oldest(), step.now), pendingEdits);
    }
}
