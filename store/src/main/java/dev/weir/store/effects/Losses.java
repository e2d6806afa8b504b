package dev.weir.store.effects;

import dev.weir.store.delivery.Delivery;
import java.time.Duration;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Exceptions;
import reactor.util.context.Context;

/**
 * Reports the actions that one effect leaves unhandled. It belongs to the deliverer.
 *
 * <p>An overflow is reported when its episode ends, since only then is the count known. An effect that is stuck would
 * never get there, so a timer reports what has been lost so far. What the error handler dispatched starts no timer.
 */
final class Losses {
    private static final Duration FIRST_REPORT = Duration.ofSeconds(1);
    private static final Duration LATER_REPORTS = Duration.ofMinutes(1);

    /** So many of a pipeline's actions are reported with their class, and the rest with a count. */
    private static final int REPORTED_SINGLY = 16;

    private static final String ENDED = "its pipeline failed or stopped listening before it got that far."
            + " Catch errors inside its flatMap or concatMap.";

    final EffectCounters effect;

    private final Delivery delivery;
    private final String overflowCause;

    private @Nullable Arrival first;
    private long count;
    private long lastCommit;
    private boolean lostPartOfBatch;
    private boolean reportedInEpisode;
    private @Nullable Disposable timer;

    Losses(Delivery delivery, EffectCounters effect, int buffer, boolean hearsEveryAction) {
        this.delivery = delivery;
        this.effect = effect;
        this.overflowCause = "the effect already had " + buffer + " others. "
                + (hearsEveryAction
                        ? "It buffers every action, its own output too: give it one class with"
                                + " effect(name, type, pipeline), make it quicker, or raise effectBuffer."
                        : "Make it quicker, or raise effectBuffer.");
    }

    void onOverflow(Arrival arrival) {
        effect.addUnhandled(1);
        if (count++ == 0) {
            first = arrival;
        }
        lostPartOfBatch |= arrival.commit() == lastCommit;
        lastCommit = arrival.commit();
        if (timer == null && arrival.origin().chain() == null) {
            timer = delivery.executeAfter(reportedInEpisode ? LATER_REPORTS : FIRST_REPORT, this::reportOverflow);
        }
    }

    /** A batch that overflows has its count at once. */
    void afterCommit() {
        if (lostPartOfBatch && !reportedInEpisode) {
            reportOverflow();
        }
    }

    void endEpisode() {
        reportOverflow();
        reportedInEpisode = false;
    }

    void reportOverflow() {
        if (timer != null) {
            timer.dispose();
            timer = null;
        }
        Arrival example = first;
        if (example != null) {
            long lost = count;
            first = null;
            count = 0;
            lostPartOfBatch = false;
            reportedInEpisode = true;
            report(example, lost, overflowCause);
        }
    }

    /** These were waiting for a subscriber to a pipeline's actions that has gone. */
    void onAbandoned(Collection<Arrival> arrivals) {
        arrivals.stream().limit(REPORTED_SINGLY).forEach(arrival -> onAbandoned(arrival, 1));
        arrivals.stream()
                .skip(REPORTED_SINGLY)
                .findFirst()
                .ifPresent(example -> onAbandoned(example, arrivals.size() - REPORTED_SINGLY));
    }

    void onAbandoned(Arrival example, long actions) {
        effect.addUnhandled(actions);
        report(example, actions, ENDED);
    }

    private void report(Arrival example, long actions, String cause) {
        String what = actions == 1
                ? "1 action of " + example.type() + " was left unhandled"
                : actions + " actions were left unhandled, the first of " + example.type();
        delivery.report(
                example.origin().with(Context.empty()),
                Exceptions.failWithOverflow("the effect '" + effect.name() + "': " + what + ", because " + cause));
    }
}
