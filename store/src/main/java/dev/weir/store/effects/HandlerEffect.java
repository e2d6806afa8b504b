package dev.weir.store.effects;

import dev.weir.store.Overlap;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.Status;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Commit;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.effects.Lanes.Lane;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * Runs a handler for each action of one class.
 *
 * <p>Whether the effect is busy is settled on one timeline, that of the commits. An action becomes a run under the
 * store's lock, and there it is ignored or supersedes another. A run stops counting the moment that it ends, on whatever
 * thread, and a {@code Mono} ends with the commit of its value. The deliverer only starts and cancels the work, so its
 * lag changes when that happens, and never whether.
 *
 * <p>The monitor guards the collections and the lanes. It is taken inside the store's lock, and never held while a run
 * starts, stops or reports.
 */
final class HandlerEffect<A> implements RunningEffect, Intake.Target<HandlerEffect<A>.Run> {
    private final Queue<Run> undelivered = new ArrayDeque<>();

    /** Running, or waiting for their turn. These are what the buffer bounds. */
    private final Set<Run> accepted = new LinkedHashSet<>();

    private final Lanes<Run> lanes = new Lanes<>();
    private final EffectHost<?, A> host;
    private final Definition<A> definition;
    private final Overlap overlap;
    private final EffectCounters counters;
    private final Losses losses;
    private final Intake<Run> intake;
    private volatile boolean leaving;

    record Definition<A>(
            String name,
            Predicate<Object> takes,
            Overlap overlap,
            @Nullable Function<Object, ?> key,
            BiFunction<Object, Object, Publisher<A>> handler,
            Function<Object, Object> unwrap) {}

    final class Run extends EffectRun<A> {
        private final Arrival arrival;

        /** Null once the handler has had it, or never will. */
        private @Nullable Object state;

        /** Null if the run was never admitted. */
        private @Nullable Lane<Run> lane;

        private long placeInLane;

        private Run(Arrival arrival, Object state) {
            super(HandlerEffect.this.host, counters, arrival.commit(), arrival.origin());
            this.arrival = arrival;
            this.state = state;
        }

        private Lane<Run> lane() {
            return Objects.requireNonNull(lane);
        }

        private void callHandler() {
            Object after = Objects.requireNonNull(state);
            state = null;
            start(() -> definition.handler.apply(arrival.action(), after));
        }

        @Override
        public boolean isWanted() {
            return super.isWanted() && !leaving && (overlap != Overlap.LATEST || lane().admitted == placeInLane);
        }

        @Override
        public boolean isSupersededBy(Object action) {
            return overlap == Overlap.LATEST && takes(action);
        }

        @Override
        public void onCommitted() {
            if (isAtLastOutput()) {
                complete();
            }
        }

        @Override
        void onEnded(Status end) {
            state = null;
            if (lane != null) {
                release(this, lane);
            }
        }

        @Override
        String circumstance() {
            return ", for an action of " + arrival.type();
        }

        @Override
        public Option<Object> action() {
            return Option.some(arrival.action());
        }
    }

    HandlerEffect(EffectHost<?, A> host, int buffer, Definition<A> definition) {
        Delivery delivery = host.delivery();
        this.host = host;
        this.definition = definition;
        this.overlap = definition.overlap;
        this.counters = new EffectCounters(definition.name, false);
        this.losses = new Losses(delivery, counters, buffer, false);
        this.intake = new Intake<>(delivery, losses, buffer, this);
    }

    @Override
    public StoreMonitor.EffectStats stats() {
        return counters;
    }

    @Override
    public boolean takes(Object action) {
        return definition.takes.test(action);
    }

    @Override
    public void onPublish(Commit commit) {
        for (Transition<?, ?> transition : commit.transitions()) {
            Object action = transition.action().getOrNull();
            if (action != null && definition.takes.test(action)) {
                Run run = new Run(Arrival.of(action, commit, definition.unwrap), transition.after());
                try {
                    admit(run, keyOf(action));
                } catch (Throwable failure) {
                    run.fail(failure);
                }
            }
        }
    }

    private @Nullable Object keyOf(Object action) {
        return definition.key == null
                ? null
                : Objects.requireNonNull(
                        definition.key.apply(action),
                        "effect: the key function returned null. Return an Option for a key that may be absent.");
    }

    private synchronized void admit(Run run, @Nullable Object key) {
        Lane<Run> lane = lanes.find(key);
        if (overlap == Overlap.IGNORE && lane.unfinished > 0) {
            run.moveTo(Status.IGNORED);
            return;
        }
        run.moveTo(Status.WAITING);
        undelivered.add(run);
        run.lane = lane;
        run.placeInLane = lane.admitted + 1;
        lane.admitted = run.placeInLane;
        lane.unfinished++;
    }

    @Override
    public void onCommit(Commit commit) {
        for (Run run = takeDelivered(commit); run != null; run = takeDelivered(commit)) {
            // Before the offer, because that makes room.
            cancelSuperseded(run.lane());
            intake.offer(run, run.arrival);
        }
        losses.afterCommit();
    }

    private synchronized @Nullable Run takeDelivered(Commit commit) {
        Run first = undelivered.peek();
        return first != null && first.commit() <= commit.number() ? undelivered.remove() : null;
    }

    private void cancelSuperseded(Lane<Run> lane) {
        if (overlap == Overlap.LATEST) {
            Run active;
            synchronized (this) {
                active = lane.active;
            }
            if (active != null) {
                active.stop(Status.CANCELLED);
            }
        }
    }

    @Override
    public synchronized int load() {
        return accepted.size();
    }

    @Override
    public void accept(Run run) {
        Lane<Run> lane = run.lane();
        cancelSuperseded(lane);
        synchronized (this) {
            accepted.add(run);
            lane.queued.add(run);
        }
        startQueued(lane);
    }

    @Override
    public void discard(Run run) {
        run.end(Status.UNHANDLED);
    }

    private void startQueued(Lane<Run> lane) {
        for (Run run = takeStartable(lane); run != null; run = takeStartable(lane)) {
            run.callHandler();
        }
    }

    private synchronized @Nullable Run takeStartable(Lane<Run> lane) {
        if (lane.queued.isEmpty() || (overlap == Overlap.QUEUE && lane.active != null)) {
            return null;
        }
        lane.active = lane.queued.remove();
        return lane.active;
    }

    private void release(Run run, Lane<Run> lane) {
        boolean othersWait;
        synchronized (this) {
            accepted.remove(run);
            // Once the effect is leaving, work that outlasts its delivery passes its turn to nobody.
            if (lane.active == run && (!leaving || host.delivery().isDeliverer())) {
                lane.active = null;
            }
            boolean outputMayFollow = overlap == Overlap.LATEST && host.hasMiddleware();
            if (--lane.unfinished == 0 && !outputMayFollow) {
                lanes.forget(lane);
            }
            othersWait = !lane.queued.isEmpty() || intake.wantsRoom();
        }
        if (othersWait) {
            host.delivery().enqueueUrgent(() -> {
                startQueued(lane);
                intake.onRoom();
            });
        }
    }

    @Override
    public void onLeave() {
        leaving = true;
    }

    @Override
    public void onEnd() {
        List<Run> deferred = intake.close();
        List<Run> unfinished;
        synchronized (this) {
            unfinished = new ArrayList<>(accepted);
            unfinished.addAll(deferred);
            unfinished.addAll(undelivered);
            undelivered.clear();
            unfinished.forEach(run -> run.lane().queued.clear());
        }
        unfinished.forEach(run -> run.stop(Status.CANCELLED));
    }
}
