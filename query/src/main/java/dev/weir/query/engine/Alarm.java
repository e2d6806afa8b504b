package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Region;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Scheduler;

/** A step that is to be taken after a pause. The cache's lock guards it. */
final class Alarm {
    private final Partition partition;
    private final Region query;
    private final Runnable onRing;
    private @Nullable Timer timer;

    private record Timer(Duration pause, Disposable.Swap task) {}

    Alarm(Partition partition, Region query, Runnable onRing) {
        this.partition = partition;
        this.query = query;
        this.onRing = onRing;
    }

    /** Sets it, unless it runs with that pause already. Null stops it. */
    void set(@Nullable Duration pause, CacheStep step) {
        if (timer != null && !timer.pause.equals(pause)) {
            step.afterwards(timer.task::dispose);
            timer = null;
        }
        if (timer == null && pause != null) {
            Timer next = new Timer(pause, Disposables.swap());
            timer = next;
            Scheduler scheduler = query.options.timer();
            long nanos = TimeUnit.NANOSECONDS.convert(pause);
            step.afterwards(() -> next.task.update(scheduler.schedule(() -> ring(next), nanos, TimeUnit.NANOSECONDS)));
        }
    }

    private void ring(Timer rung) {
        partition.engine.resume(partition, step -> {
            if (rung.equals(timer)) {
                timer = null;
                onRing.run();
            }
        });
    }
}
