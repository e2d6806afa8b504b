package dev.weir.store.delivery;

import dev.weir.store.StoreMonitor;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Measures what waits to be delivered, and lets dispatchers wait for it to shrink. */
public final class Backlog {
    /** Delivery does not pay for a fence to be sure of seeing a waiter, so a waiter looks again by itself. */
    private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(20);

    public final int max;
    public final Duration timeout;

    /** Where those who can wait start to, which leaves the rest to those who cannot. */
    final int waitingFrom;

    private final CommitLog log;
    private final AtomicInteger inStreams = new AtomicInteger();

    /** Written by the deliverer alone. */
    private volatile int inEffects;

    /** The same for each effect that has any, so that a refusal can name its cause. */
    private final Map<StoreMonitor.EffectStats, Integer> byEffect = new ConcurrentHashMap<>(0);

    private volatile boolean hasWaiters;

    /** A commit known to be delivered. It spares dispatchers a look at what the deliverer keeps writing. */
    private long knownDelivered;

    Backlog(CommitLog log, int max, Duration timeout) {
        this.log = log;
        this.max = max;
        this.waitingFrom = max - max / 2;
        this.timeout = timeout;
    }

    public int size() {
        return undelivered() + inEffects;
    }

    /** Leaves out what effects have yet to catch up on, since they must be able to emit in order to do that. */
    int undelivered() {
        long delivered = log.delivered();
        return (int) (log.latest() - delivered) + inStreams.get();
    }

    /** Tells whether any dispatcher may go ahead. The caller holds the store's lock. */
    public boolean hasRoom() {
        if (log.latest() - knownDelivered + inStreams.get() + inEffects < waitingFrom) {
            return true;
        }
        knownDelivered = log.delivered();
        return size() < waitingFrom;
    }

    /** Counts values that wait for a stream whose subscriber is busy on another thread. */
    void addInStreams(int values) {
        inStreams.addAndGet(values);
        onRoom();
    }

    public int inEffects() {
        return inEffects;
    }

    /** Counts commits that were delivered so late that an effect has yet to catch up on them. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the deliverer calls it.
    public void addInEffects(StoreMonitor.EffectStats effect, int commits) {
        if (commits != 0) {
            inEffects += commits;
            byEffect.merge(effect, commits, (had, more) -> had + more == 0 ? null : had + more);
            onRoom();
        }
    }

    /** The effect that holds more of the backlog than delivery does, if there is one. */
    Optional<String> slowEffect() {
        return byEffect.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(most -> most.getValue() > undelivered())
                .map(most -> most.getKey().name());
    }

    /** Waiters are woken for many places at a time. If delivery is slow, they find the first by themselves. */
    void onRoom() {
        if (hasWaiters && size() < waitingFrom - waitingFrom / 16) {
            wakeWaiters();
        }
    }

    void wakeWaiters() {
        if (hasWaiters) {
            synchronized (this) {
                hasWaiters = false;
                notifyAll();
            }
        }
    }

    /** Waits a while, unless there is room or something else to do. The caller looks again. */
    @SuppressWarnings("WaitNotInLoop")
    synchronized void awaitRoom(long nanos, BooleanSupplier hasOtherWork) throws InterruptedException {
        hasWaiters = true;
        if (size() >= waitingFrom && !hasOtherWork.getAsBoolean()) {
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(nanos, LOOK_AGAIN));
        }
    }
}
