package dev.weir.store.effects;

import dev.weir.store.Effect;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.Status;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Commit;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import dev.weir.store.feed.Feed;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/** Feeds the store's actions to an {@link Effect}, and builds it again when it fails. The deliverer owns its state. */
final class PipelineEffect<S, A> implements RunningEffect {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** A pipeline can fail on its own output, and must not do so for ever. */
    private static final int RESTARTS_PER_PAUSE = 100;

    /** Reactor's key for a subscription's own {@code Hooks.onNextDropped}. */
    private static final String ON_NEXT_DROPPED = "reactor.onNextDropped.local";

    /** The actions for the pipeline's next life. */
    private final Queue<Arrival> waiting = new ArrayDeque<>();

    private final EffectHost<S, A> host;
    private final Delivery delivery;
    private final int buffer;
    private final Predicate<Object> takes;
    private final Function<Object, Object> unwrap;
    private final Effect<S, A> effect;
    private final EffectCounters counters;
    private final Losses losses;

    /** Null before the start, during a pause and after the end. */
    private @Nullable Life current;

    private @Nullable Disposable pause;
    private long countingSince;
    private int restarts;
    private boolean everTookAnAction;
    private boolean ended;
    private volatile boolean leaving;

    /** One life of the pipeline. It serves every dispatcher, so it has the context of none. */
    private final class Life extends EffectRun<A> {
        final ActionFeed<A> feed = new ActionFeed<>(delivery, losses, buffer, this::onThrown, () -> leaving);
        final Sinks.Many<Boolean> reopenings = Sinks.unsafe().many().multicast().directBestEffort();
        volatile boolean failed;

        Life() {
            super(PipelineEffect.this.host, counters, PipelineEffect.this.delivery.commits(), Origin.NOBODY);
        }

        @Override
        Context context() {
            return Feed.withReopenings(
                    Context.of(ON_NEXT_DROPPED, (Consumer<Object>) this::onDropped), reopenings.asFlux());
        }

        @Override
        public boolean awaitsReopening() {
            return reopenings.currentSubscriberCount() > 0;
        }

        @Override
        public void onReopened() {
            reopenings.tryEmitNext(true);
        }

        /** An operator that has just failed on another thread drops what it is given. */
        private void onDropped(Object value) {
            Arrival arrival = feed.lastEmitted();
            if (feed.isEmittingHere() && arrival != null && arrival.action() == value) {
                losses.onAbandoned(arrival, 1);
            }
        }

        private void onThrown(Throwable thrown) {
            note(thrown);
            failed = true;
            stop(Status.FAILED);
            report(thrown);
        }

        @Override
        void fail(Throwable failure) {
            failed = true;
            super.fail(failure);
        }

        @Override
        public boolean isWanted() {
            return super.isWanted() && !leaving;
        }

        /** It may be failing on what the error handler dispatched, so its work counts towards that report. */
        @Override
        public Origin origin() {
            Arrival last = feed.lastEmitted();
            return last == null || last.origin().chain() == null
                    ? super.origin()
                    : new Origin(Context.empty(), this, last.origin().chain());
        }

        @Override
        void onEnded(Status end) {
            if (failed) {
                feed.stop();
                delivery.enqueueUrgent(PipelineEffect.this::recover);
            } else {
                feed.keepNothing();
            }
        }

        @Override
        String circumstance() {
            Arrival last = feed.lastEmitted();
            if (last == null) {
                return ", before it had taken an action";
            }
            return (feed.isEmittingHere() ? ", for an action of " : ", whose last action was of ") + last.type();
        }
    }

    PipelineEffect(EffectHost<S, A> host, int buffer, EffectSpec.OfPipeline<S, A> spec) {
        this.host = host;
        this.delivery = host.delivery();
        this.buffer = buffer;
        this.takes = spec.takes();
        this.unwrap = spec.unwrap();
        this.effect = spec.effect();
        this.counters = new EffectCounters(spec.name(), true);
        this.losses = new Losses(delivery, counters, buffer, !spec.isForOneClass());
    }

    @Override
    public StoreMonitor.EffectStats stats() {
        return counters;
    }

    @Override
    public boolean takes(Object action) {
        return takes.test(action);
    }

    /** Builds the pipeline, and gives it what has waited. */
    @Override
    public void onStart() {
        pause = null;
        Queue<Arrival> missed = new ArrayDeque<>(waiting);
        counters.addWaiting(-waiting.size());
        waiting.clear();
        if (ended) {
            return;
        }
        losses.endEpisode();
        Life life = new Life();
        current = life;
        life.start(() -> effect.apply(life.feed, host.liveView()));
        List<Arrival> unheard = new ArrayList<>();
        for (Arrival arrival : missed) {
            if (!offer(arrival) && everTookAnAction) {
                unheard.add(arrival);
            }
        }
        losses.onAbandoned(unheard);
    }

    private void recover() {
        Life life = current;
        if (life == null || !life.failed) {
            return;
        }
        current = null;
        life.feed.salvage().forEach(this::keep);
        boolean tookAnAction = life.feed.lastEmitted() != null;
        everTookAnAction |= tookAnAction;
        if (tookAnAction && mayRestartAtOnce()) {
            onStart();
        } else {
            pause = delivery.executeAfter(PAUSE, this::onStart);
        }
    }

    private boolean mayRestartAtOnce() {
        long now = Schedulers.parallel().now(TimeUnit.MILLISECONDS);
        if (Math.abs(now - countingSince) >= PAUSE.toMillis()) {
            countingSince = now;
            restarts = 0;
        }
        return ++restarts <= RESTARTS_PER_PAUSE;
    }

    @Override
    public void onCommit(Commit commit) {
        if (current == null && pause == null) {
            // The timer refused the pause.
            onStart();
        }
        for (Transition<?, ?> transition : commit.transitions()) {
            Object action = transition.action().getOrNull();
            if (action != null && takes.test(action)) {
                offer(Arrival.of(action, commit, unwrap));
            }
        }
        losses.afterCommit();
    }

    /** Returns false if the pipeline is not listening. */
    private boolean offer(Arrival arrival) {
        while (current != null && current.failed) {
            recover();
        }
        if (current != null) {
            return current.feed.offer(arrival);
        }
        keep(arrival);
        return true;
    }

    private void keep(Arrival arrival) {
        if (waiting.size() < buffer) {
            waiting.add(arrival);
            counters.addWaiting(1);
        } else {
            losses.onOverflow(arrival);
        }
    }

    @Override
    public void onLeave() {
        leaving = true;
    }

    @Override
    public void onEnd() {
        ended = true;
        if (pause != null) {
            pause.dispose();
        }
        counters.addWaiting(-waiting.size());
        waiting.clear();
        Life life = current;
        current = null;
        if (life != null) {
            life.feed.close(false);
            life.stop(Status.CANCELLED);
        }
        losses.endEpisode();
    }
}
