package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Entry;
import dev.weir.query.content.FetchedEntities;
import dev.weir.query.content.Lookup;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Response;
import dev.weir.query.content.Shape;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Timeline;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The end of one fetch: what is stored of it, and what its callers and its watch get. It runs under the cache's lock. */
final class Landing {
    private final Fetch fetch;
    private final Request request;
    private final Partition partition;
    private final CacheStep step;
    private final @Nullable Watch watch;
    private final List<Caller> callers;
    private final boolean isFollowed;

    Landing(Fetch fetch, CacheStep step) {
        this.fetch = fetch;
        this.request = fetch.request;
        this.partition = fetch.partition;
        this.step = step;
        this.watch = partition.watches.of(request.slot());
        this.callers = List.copyOf(fetch.callers);
        this.isFollowed = fetch.isFollowed();
        fetch.callers.clear();
        step.echoes = fetch.echoes;
        partition.quiet = Echo.diesWith(fetch);
    }

    void succeed(Response response) {
        if (fetch.isApart() && fetch.extended == null) {
            Option<Resolved> asFetched = Option.some(response.asFetched());
            callers.forEach(caller -> caller.answerFromOutside(asFetched, step));
            return;
        }
        Dependencies.Alteration alteration = fetch.reads.narrowTo(response.shape());
        long sourceAlteredAt = alteration.tick();
        boolean sourcesHeld = sourceAlteredAt == Timeline.NEVER && !fetch.readOutdated;
        boolean current = fetch.standing == Fetch.Standing.CURRENT && sourcesHeld;
        if (fetch.extended != null && !(current && isStillWhole(fetch.extended))) {
            startPagesAfresh();
            return;
        }
        FetchedEntities.Arrival arrival = new FetchedEntities.Arrival(request, fetch.startedAt, !current, fetch.reads);
        Entry entry = entryOf(response, current);
        boolean stores = isListed() && (current || isShownStale());
        boolean standsAlone;
        try {
            standsAlone =
                    stores && partition.entities.fetched.receive(response, arrival, step) && !fetch.reads.isComposed();
        } catch (Throwable mergeFailure) {
            fail(mergeFailure);
            return;
        }
        Resolved answer = resolve(entry, response, arrival);
        if (stores) {
            partition.fetches.overtakeOlderThan(fetch, step);
            partition.requests.write(entry, standsAlone, step);
            partition.failures.remove(request.slot());
            if (watch != null) {
                watch.onLanded(entry);
            }
        }
        if (stores && !sourcesHeld) {
            rerunAfter(alteration);
        }
        answer(answer, !current, sourceAlteredAt);
    }

    private void rerunAfter(Dependencies.Alteration alteration) {
        int echoes = Math.min(alteration.echoes(), fetch.readOutdated ? fetch.echoes : Integer.MAX_VALUE);
        partition.watches.onSourceAltered(request.slot(), new Echo(echoes + 1, fetch.reads.breadth()));
    }

    /** The pages before this one are no longer those that it goes on from. One fetch of them all serves everybody. */
    private void startPagesAfresh() {
        if (watch != null && isListed()) {
            partition.fetches.retire(fetch, step);
            if (partition.fetches.joinable(request.slot(), fetch.pages, false) == null) {
                partition.fetches.begin(request, watch.latestWatcher(), CacheSettings.NONE, fetch.pages, null, step);
            }
        }
        callers.forEach(caller -> caller.sendBack(step));
    }

    /** Tells whether somebody may show the response although it is out of date, if only as part of another. */
    private boolean isShownStale() {
        return isFollowed || request.query().keepsStale();
    }

    private boolean isListed() {
        return fetch.standing == Fetch.Standing.CURRENT || fetch.standing == Fetch.Standing.OUTDATED;
    }

    private boolean isStillWhole(Entry earlier) {
        return earlier.isSame(partition.requests.entryOf(request, step))
                && earlier.shape().slots().stream().allMatch(slot -> partition.entities.isSound(slot, earlier.tick()));
    }

    private Entry entryOf(Response response, boolean current) {
        Entry entry = new Entry(
                request,
                response.skeleton(),
                response.shape(),
                fetch.pages,
                response.weight(),
                fetch.startedAt,
                step.now,
                !current,
                fetch.options,
                fetch.reads);
        if (fetch.extended == null) {
            return entry;
        }
        fetch.reads.addAll(fetch.extended.dependencies(), step.tick);
        return fetch.extended.followedBy(entry);
    }

    private Resolved resolve(Entry entry, Response response, FetchedEntities.Arrival arrival) {
        return Resolved.of(entry.skeleton(), entry.shape(), position -> {
            Slot slot = entry.shape().slots().get(position);
            int fetched = fetch.extended == null ? position : response.shape().positionOf(slot);
            return fetched < 0
                    ? partition.entities.shown(slot)
                    : partition.entities.fetched.answer(
                            slot, response.entities().get(fetched), arrival);
        });
    }

    /** A caller who came after news that the answer lacks must not be given it, and so asks again. */
    private void answer(Resolved answer, boolean outdated, long sourceAlteredAt) {
        if (callers.isEmpty()) {
            return;
        }
        long missedNewsAt = partition.entities.fetched.validUntil(answer.shape, fetch.startedAt);
        long validUntil = Math.max(fetch.startedAt, Math.min(missedNewsAt, sourceAlteredAt));
        for (Caller caller : callers) {
            if (caller.cameAt > validUntil) {
                caller.sendBack(step);
            } else {
                caller.answer(Option.some(answer), outdated || missedNewsAt != Timeline.NEVER, step);
            }
        }
    }

    void findNothing() {
        if (fetch.isApart()) {
            callers.forEach(caller -> caller.answerFromOutside(Option.none(), step));
            return;
        }
        Slot entity = request.entity();
        Dependencies.Alteration alteration = fetch.reads.narrowTo(new Shape());
        long sourceAlteredAt = alteration.tick();
        long missedNewsAt =
                entity == null ? Timeline.NEVER : partition.entities.firstNewsAgainstAbsence(entity, fetch.startedAt);
        boolean sourcesHeld = sourceAlteredAt == Timeline.NEVER && !fetch.readOutdated;
        boolean current = fetch.standing == Fetch.Standing.CURRENT && sourcesHeld && missedNewsAt == Timeline.NEVER;
        if (current) {
            showFailure(Watch.emptyResponse(request.query()));
            partition.failures.remove(request.slot());
            forgetEarlierAnswers();
        } else if (isListed() && !sourcesHeld) {
            rerunAfter(alteration);
        }
        for (Caller caller : callers) {
            if (caller.cameAt > Math.min(sourceAlteredAt, missedNewsAt)) {
                caller.sendBack(step);
            } else {
                caller.inherit(fetch.reads, step);
                caller.answer(Option.none(), !current, step);
            }
        }
    }

    /** The newest word is that there is nothing. Of a composed lookup, that may be the word of a filter alone. */
    private void forgetEarlierAnswers() {
        partition.fetches.overtakeOlderThan(fetch, step);
        partition.requests.forget(request.slot(), step);
        Slot entity = request.entity();
        boolean remains = entity != null && !partition.entities.confirmAbsence(entity, !fetch.reads.isComposed(), step);
        if (watch != null && !remains) {
            watch.onFoundNothing();
        }
    }

    void fail(Throwable failure) {
        if (!fetch.isApart() && fetch.sponsorship.hasChangedHands()) {
            // It may have failed only because that user has signed out, so those who wait get a try of their own.
            callers.forEach(caller -> caller.sendBack(step));
            if (watch != null && isListed()) {
                watch.wantsRefresh = true;
            }
            return;
        }
        showFailure(failure);
        if (partition.engine.isProbed && isListed()) {
            partition.failures.add(request, failure);
        }
        boolean mayFallBack = !fetch.isApart() && fetch.extended == null;
        Lookup stale = mayFallBack ? staleFallback() : null;
        for (Caller caller : callers) {
            if (stale != null && !caller.isForced()) {
                caller.answerStale(stale.resolved(), step);
            } else {
                caller.inherit(fetch.reads, step);
                caller.fail(failure, step);
            }
        }
    }

    private @Nullable Lookup staleFallback() {
        Duration window = request.query().options.errorWindow();
        Lookup found = window.isZero() ? null : partition.requests.lookUp(request, null, step);
        return found != null
                        && found.freshness().isWithin(window, step.now)
                        && !found.entry().isRefuted()
                ? found
                : null;
    }

    /** The failure of a fetch that was invalidated is no reason to give up, and none shows over newer data. */
    private void showFailure(Throwable failure) {
        Slot entity = request.entity();
        if (watch == null || fetch.standing != Fetch.Standing.CURRENT) {
            return;
        }
        if (entity != null && partition.entities.hasComeSince(entity, fetch.startedAt)) {
            watch.failure = null;
        } else {
            watch.fail(failure, fetch.reads, step);
        }
    }
}
