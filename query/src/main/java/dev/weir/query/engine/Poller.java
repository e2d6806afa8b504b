package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Has a watched request fetched again, a pause after its last fetch ended. The cache's lock guards it. */
final class Poller {
    /** How many watchers want each pause. The shortest counts. */
    private final NavigableMap<Duration, Integer> pauses = new TreeMap<>();

    private final Alarm alarm;

    Poller(Alarm alarm) {
        this.alarm = alarm;
    }

    void add(Watcher watcher) {
        if (watcher.pollPause != null) {
            pauses.merge(watcher.pollPause, 1, Integer::sum);
        }
    }

    void remove(Watcher watcher) {
        if (watcher.pollPause != null) {
            pauses.computeIfPresent(watcher.pollPause, (pause, count) -> count == 1 ? null : count - 1);
        }
    }

    /** Sets or stops the timer. */
    void update(boolean running, CacheStep step) {
        alarm.set(running && !pauses.isEmpty() ? pauses.firstKey() : null, step);
    }
}
