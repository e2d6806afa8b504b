package dev.weir.store.effects;

import dev.weir.store.delivery.Backlog;
import dev.weir.store.delivery.Delivery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Keeps an effect within its buffer, without blaming it for the store's own delay. It belongs to the deliverer.
 *
 * <p>After a lag, the actions of a long time arrive at once, and fill an effect that would have kept up with them. So
 * an action that finds the effect full is <i>deferred</i> if it was already in the backlog when the effect filled up, and
 * so is whatever comes behind it. Deferred commits stay part of the backlog, which slows the dispatchers until the effect
 * has caught up. An effect that makes no progress must not block the store, so it loses them before a dispatcher's
 * patience runs out.
 */
final class Intake<T> {
    private final Queue<Deferred<T>> deferred = new ArrayDeque<>(0);
    private final Delivery delivery;
    private final Backlog backlog;
    private final Losses losses;
    private final int buffer;
    private final Target<T> target;

    /** The latest commit when the effect filled up. */
    private long filledAt;

    private long lastDeferredCommit;
    private boolean overflowed;
    private boolean progressed;
    private @Nullable Disposable watchdog;
    private volatile boolean wantsRoom;

    interface Target<T> {
        /** How many actions it is working on or has waiting. */
        int load();

        void accept(T item);

        void discard(T item);
    }

    /** The weight is 1 for the first action of a commit, since a batch counts once in the backlog. */
    private record Deferred<T>(T item, Arrival arrival, int weight) {}

    Intake(Delivery delivery, Losses losses, int buffer, Target<T> target) {
        this.delivery = delivery;
        this.backlog = delivery.backlog;
        this.losses = losses;
        this.buffer = buffer;
        this.target = target;
    }

    /** Any thread that lowers the load asks this, and if so has the deliverer call {@link #onRoom}. */
    boolean wantsRoom() {
        return wantsRoom;
    }

    void offer(T item, Arrival arrival) {
        onRoom();
        if (deferred.isEmpty() && target.load() < buffer) {
            accept(item);
            return;
        }
        wantsRoom = true;
        if (isDelayedByStore(arrival)) {
            defer(item, arrival);
        } else {
            lose(item, arrival);
        }
        // Room may have come before the flag was raised.
        onRoom();
    }

    private void accept(T item) {
        if (target.load() + 1 >= buffer) {
            filledAt = delivery.commits();
        }
        target.accept(item);
    }

    private boolean isDelayedByStore(Arrival arrival) {
        // Effects' output does not wait for deferred commits, so it must not be able to use up the backlog.
        if (arrival.emittedBy() != null && backlog.inEffects() > backlog.max / 4) {
            return false;
        }
        boolean lagged = arrival.queued() && arrival.commit() <= filledAt;
        return !deferred.isEmpty()
                || (arrival.emittedBy() != losses.effect && (lagged || delivery.throttle.isHoldingBack()));
    }

    private void defer(T item, Arrival arrival) {
        int weight = arrival.commit() == lastDeferredCommit ? 0 : 1;
        lastDeferredCommit = arrival.commit();
        deferred.add(new Deferred<>(item, arrival, weight));
        backlog.addInEffects(losses.effect, weight);
        if (watchdog == null) {
            watch();
        }
    }

    private void lose(T item, Arrival arrival) {
        overflowed = true;
        target.discard(item);
        losses.onOverflow(arrival);
    }

    void onRoom() {
        if (!wantsRoom) {
            return;
        }
        while (!deferred.isEmpty() && target.load() < buffer) {
            progressed = true;
            accept(takeDeferred().item);
        }
        if (deferred.isEmpty() && target.load() <= buffer / 2) {
            relax();
        }
    }

    private Deferred<T> takeDeferred() {
        Deferred<T> first = deferred.remove();
        backlog.addInEffects(losses.effect, -first.weight);
        return first;
    }

    private void watch() {
        progressed = false;
        // A check may just miss the last progress, so two of them must fit into a dispatcher's wait.
        watchdog = delivery.executeAfter(backlog.timeout.dividedBy(3), () -> {
            watchdog = null;
            onRoom();
            if (!deferred.isEmpty() && (progressed || delivery.throttle.isHoldingBack())) {
                watch();
            } else if (!deferred.isEmpty()) {
                filledAt = 0;
                loseDeferred();
                losses.reportOverflow();
            }
        });
    }

    private void loseDeferred() {
        while (!deferred.isEmpty()) {
            Deferred<T> first = takeDeferred();
            lose(first.item, first.arrival);
        }
    }

    /** Nothing more will be offered. Returns what was deferred, which shares the fate of what the effect has waiting. */
    List<T> close() {
        List<T> left = new ArrayList<>();
        while (!deferred.isEmpty()) {
            left.add(takeDeferred().item);
        }
        relax();
        return left;
    }

    private void relax() {
        wantsRoom = false;
        if (watchdog != null) {
            watchdog.dispose();
            watchdog = null;
        }
        if (overflowed) {
            overflowed = false;
            losses.endEpisode();
        }
    }
}
