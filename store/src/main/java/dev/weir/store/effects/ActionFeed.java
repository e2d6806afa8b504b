package dev.weir.store.effects;

import dev.weir.selectors.support.Erased;
import dev.weir.store.delivery.Delivery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Scannable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;

/**
 * The actions of one life of a general effect. Any thread may subscribe, request and cancel, but only the deliverer
 * emits, each action on behalf of its own dispatcher. So an error that Reactor throws instead of signalling ends up here.
 */
final class ActionFeed<A> extends Flux<A> implements Scannable {
    private final List<Reader> readers = new CopyOnWriteArrayList<>();
    private final Delivery delivery;
    private final Losses losses;
    private final int buffer;
    private final Consumer<Throwable> onThrown;
    private final BooleanSupplier isLeaving;

    /** What the pipeline has missed since its last subscriber left, or null while it has one or never had. */
    private volatile @Nullable Gap gap;

    private volatile @Nullable Arrival lastEmitted;
    private boolean emitting;
    private boolean completed;
    private volatile boolean stopped;

    /**
     * A pipeline that fails cancels its subscriptions first, and its error may take any time to follow. Until then
     * nobody can tell it from one that has merely stopped listening.
     */
    static final class Gap {
        /** Kept for the next life. */
        final Queue<Arrival> kept = new ArrayDeque<>(0);

        /** One that left in answer to an action, as {@code next()} does, may mean to skip what follows. */
        final boolean keeps;

        @Nullable
        Arrival firstLost;

        long lost;

        Gap(boolean keeps) {
            this.keeps = keeps;
        }
    }

    ActionFeed(Delivery delivery, Losses losses, int buffer, Consumer<Throwable> onThrown, BooleanSupplier isLeaving) {
        this.delivery = delivery;
        this.losses = losses;
        this.buffer = buffer;
        this.onThrown = onThrown;
        this.isLeaving = isLeaving;
    }

    @Override
    public void subscribe(CoreSubscriber<? super A> subscriber) {
        Reader reader = new Reader(subscriber);
        synchronized (this) {
            readers.add(reader);
            gap = null;
        }
        subscriber.onSubscribe(reader);
    }

    /** Answers as Reactor's own sources do. Around any other, Reactor would put the subscriber's thread-locals back. */
    @Override
    @SuppressWarnings("rawtypes") // So it is declared.
    public @Nullable Object scanUnsafe(Attr key) {
        return Scannable.from(Flux.never()).scanUnsafe(key);
    }

    @Nullable
    Arrival lastEmitted() {
        return lastEmitted;
    }

    /** Tells whether this thread is inside the pipeline, with {@link #lastEmitted}. */
    boolean isEmittingHere() {
        return delivery.isDeliverer() && emitting;
    }

    /** Returns false if the pipeline has not subscribed yet. */
    boolean offer(Arrival arrival) {
        boolean taken = false;
        for (Reader reader : readers) {
            taken |= reader.offer(arrival);
        }
        return taken || miss(arrival);
    }

    private synchronized boolean miss(Arrival arrival) {
        Gap open = gap;
        if (open == null) {
            return false;
        }
        if (open.keeps && open.kept.size() < buffer) {
            open.kept.add(arrival);
        } else if (open.lost++ == 0) {
            open.firstLost = arrival;
        }
        return true;
    }

    /** The pipeline has completed, so it has no next life. A subscriber on the side is still fed. */
    synchronized void keepNothing() {
        completed = true;
        gap = null;
    }

    /** Emits nothing more. Any thread may call it. */
    void stop() {
        stopped = true;
    }

    /** Reports what the failed pipeline has lost, and returns what its next life can still handle. */
    List<Arrival> salvage() {
        Gap open = gap;
        close(true);
        if (open == null) {
            return List.of();
        }
        if (open.firstLost != null) {
            losses.onAbandoned(open.firstLost, open.lost);
        }
        return List.copyOf(open.kept);
    }

    void close(boolean reportsWaiting) {
        stop();
        for (Reader reader : readers) {
            reader.cancelled = true;
            reader.clear(reportsWaiting);
        }
        readers.clear();
        gap = null;
    }

    private final class Reader implements Subscription, Intake.Target<Arrival> {
        private final Queue<Arrival> waiting = new ArrayDeque<>(1);
        private final AtomicLong requested = new AtomicLong();
        private final Intake<Arrival> intake = new Intake<>(delivery, losses, buffer, this);
        private final CoreSubscriber<? super A> subscriber;

        /** Raised before the deliverer reads the demand, and read by a requester after it has added to that. */
        private volatile boolean hasWaiting;

        private volatile boolean cancelled;

        Reader(CoreSubscriber<? super A> subscriber) {
            this.subscriber = subscriber;
        }

        boolean offer(Arrival arrival) {
            emitWaiting();
            if (cancelled) {
                return false;
            }
            losses.effect.addWaiting(1);
            intake.offer(arrival, arrival);
            return true;
        }

        @Override
        public int load() {
            return waiting.size();
        }

        @Override
        public void accept(Arrival arrival) {
            waiting.add(arrival);
            hasWaiting = true;
            emitWaiting();
        }

        @Override
        public void discard(Arrival arrival) {
            losses.effect.addWaiting(-1);
        }

        private void emitWaiting() {
            while (!waiting.isEmpty() && !cancelled && !stopped && requested.get() > 0) {
                requested.updateAndGet(demand -> demand == Long.MAX_VALUE ? demand : demand - 1);
                Arrival arrival = waiting.remove();
                hasWaiting = !waiting.isEmpty();
                losses.effect.addWaiting(-1);
                lastEmitted = arrival;
                delivery.runAs(arrival.origin(), () -> emit(arrival));
            }
        }

        private void emit(Arrival arrival) {
            emitting = true;
            try {
                subscriber.onNext(Erased.cast(arrival.action()));
            } catch (Throwable thrown) {
                onThrown.accept(thrown);
            } finally {
                emitting = false;
            }
        }

        @Override
        public void request(long count) {
            // Once the effect is leaving, work that outlasts its delivery makes room for no more.
            if (Operators.validate(count) && (!isLeaving.getAsBoolean() || delivery.isDeliverer())) {
                requested.accumulateAndGet(count, Operators::addCap);
                if (hasWaiting) {
                    delivery.executeSoon(() -> {
                        emitWaiting();
                        intake.onRoom();
                    });
                }
            }
        }

        @Override
        public void cancel() {
            synchronized (ActionFeed.this) {
                if (!readers.contains(this)) {
                    return;
                }
                if (readers.size() == 1 && !completed) {
                    gap = new Gap(!isEmittingHere());
                }
                cancelled = true;
                readers.remove(this);
            }
            delivery.executeSoon(() -> clear(true));
        }

        /** What waits is not handed to the next life, because another subscriber may have handled it. */
        void clear(boolean reportsWaiting) {
            List<Arrival> left = new ArrayList<>(waiting);
            left.addAll(intake.close());
            waiting.clear();
            hasWaiting = false;
            losses.effect.addWaiting(-left.size());
            if (reportsWaiting) {
                losses.onAbandoned(left);
            }
        }
    }
}
