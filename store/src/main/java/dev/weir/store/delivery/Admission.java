package dev.weir.store.delivery;

import dev.weir.store.DispatchRefusedException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One dispatcher's attempt to get into a backlog that it found crowded. */
public final class Admission {
    private final long start = System.nanoTime();
    private final Backlog backlog;
    private final DeliveryLoop loop;
    private final String operation;
    private final @Nullable String whyItCannotWait;

    Admission(Backlog backlog, DeliveryLoop loop, String operation, @Nullable String whyItCannotWait) {
        this.backlog = backlog;
        this.loop = loop;
        this.operation = operation;
        this.whyItCannotWait = whyItCannotWait;
    }

    public boolean hasRoom() {
        return backlog.size() < (whyItCannotWait == null ? backlog.waitingFrom : backlog.max);
    }

    /** Waits until trying again is worthwhile, or throws. A deliverer that steps down ends the wait too. */
    public void awaitRoom() {
        if (hasRoom()) {
            return;
        }
        if (whyItCannotWait != null) {
            throw refusal(whyItCannotWait + " cannot wait for room");
        }
        long left = TimeUnit.NANOSECONDS.convert(backlog.timeout) - (System.nanoTime() - start);
        if (left <= 0) {
            throw refusal("no room came within " + backlog.timeout.toMillis() + " ms");
        }
        try {
            backlog.awaitRoom(left, loop::isUnattended);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw refusal("the thread was interrupted while it waited for room");
        }
    }

    private DispatchRefusedException refusal(String reason) {
        String remedy = backlog.slowEffect()
                .map(name -> "The effect '" + name
                        + "' has yet to catch up on them: make it quicker, or raise effectBuffer.")
                .orElse(
                        "Move slow subscribers to select(selector, scheduler), batch with dispatchAll, or raise maxBacklog.");
        return new DispatchRefusedException(
                "%s: the backlog of undelivered commits is full (%s), and %s, so nothing changed. %s"
                        .formatted(operation, backlog.size(), reason, remedy));
    }
}
