package dev.weir.store.effects;

import dev.weir.selectors.support.FailureSource;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.Status;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One effect's name and figures. */
final class EffectCounters implements StoreMonitor.EffectStats {
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong failed = new AtomicLong();
    private final AtomicLong unhandled = new AtomicLong();
    private final String name;
    private final boolean general;

    EffectCounters(String name, boolean general) {
        this.name = name;
        this.general = general;
    }

    /** Counts a run in or out of a status. */
    void count(@Nullable Status status, int change) {
        if (status == Status.RUNNING) {
            running.addAndGet(change);
        } else if (status == Status.WAITING) {
            waiting.addAndGet(change);
        }
    }

    void addWaiting(int actions) {
        waiting.addAndGet(actions);
    }

    void addUnhandled(long actions) {
        unhandled.addAndGet(actions);
    }

    /** Counts the failure, and notes in it where it came from. */
    void addFailure(Throwable failure, String circumstance) {
        failed.incrementAndGet();
        FailureSource.note(failure, "the effect '" + name + "'" + circumstance);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isGeneral() {
        return general;
    }

    @Override
    public int running() {
        return running.get();
    }

    @Override
    public int waiting() {
        return waiting.get();
    }

    @Override
    public long failures() {
        return failed.get();
    }

    @Override
    public long unhandled() {
        return unhandled.get();
    }

    @Override
    public String toString() {
        return "'%s': %s running, %s waiting, %s failed, %s unhandled"
                .formatted(name, running, waiting, failed, unhandled);
    }
}
