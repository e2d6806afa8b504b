package dev.weir.store.delivery;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;

/** The options that delivery reads. */
public record DeliverySettings(
        Consumer<? super Throwable> errors,
        @Nullable Scheduler scheduler,
        int maxBacklog,
        Duration backlogTimeout,
        int transitionBuffer) {

    public static final DeliverySettings DEFAULTS =
            new DeliverySettings(ErrorReporter.LOGGING, null, 200_000, Duration.ofSeconds(10), 65_536);

    public DeliverySettings withErrors(Consumer<? super Throwable> chosen) {
        return new DeliverySettings(chosen, scheduler, maxBacklog, backlogTimeout, transitionBuffer);
    }

    public DeliverySettings withScheduler(Scheduler chosen) {
        return new DeliverySettings(errors, chosen, maxBacklog, backlogTimeout, transitionBuffer);
    }

    public DeliverySettings withMaxBacklog(int chosen) {
        return new DeliverySettings(errors, scheduler, chosen, backlogTimeout, transitionBuffer);
    }

    public DeliverySettings withBacklogTimeout(Duration chosen) {
        return new DeliverySettings(errors, scheduler, maxBacklog, chosen, transitionBuffer);
    }

    public DeliverySettings withTransitionBuffer(int chosen) {
        return new DeliverySettings(errors, scheduler, maxBacklog, backlogTimeout, chosen);
    }
}
