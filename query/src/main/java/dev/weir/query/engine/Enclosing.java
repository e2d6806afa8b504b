package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Shape;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Timeline;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fetches that a subscriber is part of, and that depend on whatever the cache gives it. That is one for a call in a
 * fetch function, several for one in a batch's, and none for any other. The cache's lock guards them.
 */
public record Enclosing(List<Fetch> fetches) {
    static final Enclosing NONE = new Enclosing(List.of());

    public boolean isEmpty() {
        return fetches.isEmpty();
    }

    boolean isOutside(Partition partition) {
        return !isEmpty() && fetches.get(0).partition != partition;
    }

    static IllegalStateException outsideFailure(String subject) {
        return new IllegalStateException(subject
                + ": a fetch in another partition asked for it, and would not hear of its changes."
                + " Get the two apart, and combine their answers.");
    }

    /** Tells whether it serves somebody from before the cache was cleared. */
    boolean isVoid() {
        return !isEmpty() && fetches.stream().anyMatch(outer -> outer.standing == Fetch.Standing.VOID);
    }

    int echoes() {
        return isEmpty()
                ? 0
                : fetches.stream().mapToInt(outer -> outer.echoes).max().orElseThrow();
    }

    Recency recency() {
        Recency strictest = Recency.ANY;
        for (Fetch outer : fetches) {
            strictest = strictest.and(outer.recency);
        }
        return strictest;
    }

    /** Those that still run, since a stream may outlive them. */
    Enclosing underWay() {
        return new Enclosing(fetches.stream()
                .filter(outer -> outer.partition.fetches.isUnderWay(outer))
                .toList());
    }

    /** A private fetch stores nothing, so what it reads counts for the fetches that its caller is part of. */
    private List<Fetch> readers() {
        if (isEmpty() || fetches.stream().noneMatch(outer -> outer.standing == Fetch.Standing.PRIVATE)) {
            return fetches;
        }
        return fetches.stream()
                .flatMap(outer -> outer.standing != Fetch.Standing.PRIVATE
                        ? Stream.of(outer)
                        : outer.callers.stream().flatMap(caller -> caller.enclosing.readers().stream()))
                .toList();
    }

    /** Takes over what a fetch that is turning private has read so far. */
    void takeOver(Fetch inner, CacheStep step) {
        boolean outdated = inner.standing != Fetch.Standing.CURRENT
                || inner.readOutdated
                || inner.reads.narrowTo(new Shape()).tick() != Timeline.NEVER;
        inherit(inner.request, inner.reads, step);
        readers().forEach(outer -> outer.readOutdated |= outdated);
    }

    void noteAnswer(Request inner, Option<Resolved> answer, Loan loan, boolean outdated, CacheStep step) {
        for (Fetch outer : readers()) {
            Slot entity = inner.entity();
            outer.reads.addRequest(inner, step.tick);
            outer.readOutdated |= outdated;
            if (answer.isDefined()) {
                outer.partition.requests.noteRead(outer.reads, inner, answer.get(), loan, step);
            } else if (entity != null) {
                outer.partition.requests.noteAbsence(outer.reads, entity, step);
            }
        }
    }

    void noteTable(Region type, List<Slot> rows, CacheStep step) {
        readers().forEach(outer -> outer.partition.requests.noteTable(outer.reads, type, rows, step));
    }

    /** Hands on the sources of a fetch that stored nothing. */
    void inherit(Request inner, @Nullable Dependencies sources, CacheStep step) {
        for (Fetch outer : readers()) {
            outer.reads.addRequest(inner, step.tick);
            outer.reads.addAll(sources, step.tick);
        }
    }

    /** They were given something in place of a fresh answer, so theirs has expired already. */
    void expire(CacheStep step) {
        readers().forEach(outer -> outer.reads.expireAt(step.now));
    }

    /** They are about to get the answer to a request that bypasses the cache. It is called outside the lock. */
    public void noteBypass(Request inner) {
        Partition partition = fetches.get(0).partition;
        partition.engine.resume(partition, step -> {
            partition.fetches.keepPrivate(this, step);
            underWay().noteAnswer(inner, Option.none(), Loan.OPEN, false, step);
        });
    }
}
