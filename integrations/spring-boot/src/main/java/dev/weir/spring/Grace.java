package dev.weir.spring;

import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.EffectStats;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import reactor.core.scheduler.Scheduler;

/**
 * How long the unused stores of one pool stay open for their general effects, which do not show whether they are at work.
 *
 * <p>A store must have been quiet for a while, with no commit and no action waiting. A ticker is never quiet, so there is
 * a limit. Completing the effects' input would tell more, but they are promised that it never completes: {@code
 * actions.next().then(x)} would emit what nobody asked for, and {@code takeUntilOther(actions)} would drop its work.
 */
final class Grace {
    private static final Log LOG = LogFactory.getLog(KeyedStores.class);
    private static final Duration LEAST_QUIET = Duration.ofMinutes(1);
    private static final int QUIET_TIMES_AT_MOST = 10;
    private static final int NOTICES_KEPT = 1_000;

    private final Set<String> noticed = ConcurrentHashMap.newKeySet();
    private final Duration usualQuiet;
    private final Scheduler clock;

    Grace(Duration idleTime, Scheduler clock) {
        this.usualQuiet = idleTime.compareTo(LEAST_QUIET) > 0 ? idleTime : LEAST_QUIET;
        this.clock = clock;
    }

    /** One store's time since its last user left. */
    final class Period {
        private final StoreMonitor store;
        private final long began = now();
        private long lastActive = began;
        private long commits;
        private boolean quiet;

        Period(StoreMonitor store) {
            this.store = store;
            this.commits = store.commits();
        }

        /** Looks at the store again. A crowded pool is less patient. */
        synchronized boolean isOver(boolean crowded) {
            List<EffectStats> effects = generalEffects();
            long now = now();
            long latest = store.commits();
            if (latest != commits || effects.stream().anyMatch(effect -> effect.waiting() > 0)) {
                commits = latest;
                lastActive = now;
            }
            long needed = TimeUnit.MILLISECONDS.convert(crowded ? LEAST_QUIET : usualQuiet);
            quiet = now - lastActive >= needed;
            return effects.isEmpty() || quiet || (now - began) / QUIET_TIMES_AT_MOST >= needed;
        }

        /** Logs what closing the store is about to cancel. Thousands of stores have the same effects, so repeats are for debugging. */
        synchronized void reportEnd() {
            for (EffectStats effect : generalEffects()) {
                String notice = "Closing an unused keyed store: its general effect '" + effect.name()
                        + "' is cancelled, "
                        + (quiet ? "after a quiet time" : "though the store is still active")
                        + ". Work that must finish belongs in an effect with an Overlap, or in run."
                        + " Repeats of this are logged at debug level.";
                if (noticed.size() < NOTICES_KEPT ? !noticed.add(notice) : noticed.contains(notice)) {
                    LOG.debug(notice);
                } else if (quiet) {
                    LOG.info(notice);
                } else {
                    LOG.warn(notice);
                }
            }
        }

        private List<EffectStats> generalEffects() {
            return store.effects().stream()
                    .filter(effect -> effect.isGeneral() && effect.running() + effect.waiting() > 0)
                    .toList();
        }
    }

    private long now() {
        return clock.now(TimeUnit.MILLISECONDS);
    }
}
