package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Scheduler;

/** Has a watched request fetched again, a pause after its last fetch ended. The cache's lock guards it. */
final class Poller {
    /** How many watchers want each pause. The shortest counts. */
    private final NavigableMap<Duration, Integer> pauses = new TreeMap<>();

    private final Partition partition;
    private final Watch watch;
    private @Nullable Timer timer;

    private record Timer(Duration pause, Disposable.Swap task) {}

    Poller(Partition partition, Watch watch) {
        this.partition = partition;
        this.watch = watch;
    }

    void add(Watcher watcher) {
        if (watcher.pollPause() != null) {
            pauses.merge(watcher.pollPause(), 1, Integer::sum);
        }
    }

    void remove(Watcher watcher) {
        if (watcher.pollPause() != null) {
            pauses.computeIfPresent(watcher.pollPause(), (pause, count) -> count == 1 ? null : count - 1);
        }
    }

    /** Sets or stops the timer. */
    void update(boolean running, CacheStep step) {
        Duration pause = running && !pauses.isEmpty() ? pauses.firstKey() : null;
        if (timer != null && !timer.pause.equals(pause)) {
            step.afterwards(timer.task::dispose);
            timer = null;
        }
        if (timer == null && pause != null) {
            Timer next = new Timer(pause, Disposables.swap());
            timer = next;
            Scheduler scheduler = watch.request.query().options.timer();
            long nanos = TimeUnit.NANOSECONDS.convert(pause);
            step.afterwards(() -> next.task.update(scheduler.schedule(() -> ring(next), nanos, TimeUnit.NANOSECONDS)));
        }
    }

    private void ring(Timer rung) {
        partition.engine.resume(partition, step -> {
            if (rung.equals(timer)) {
                timer = null;
                watch.wantsPoll = true;
                partition.watches.touch(watch.request.slot());
            }
        });
    }
}
