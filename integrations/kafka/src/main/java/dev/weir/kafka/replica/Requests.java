package dev.weir.kafka.replica;

import dev.weir.kafka.KafkaStoreException;
import dev.weir.kafka.OutcomeUnknownException;
import dev.weir.kafka.cluster.Address;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.kafka.log.LogFault;
import dev.weir.store.DispatchRefusedException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Schedulers;

/** Admits requests from any thread without a lock, times them, and answers each once, off the replica's thread. */
final class Requests<A> {
    final LogFault closed = new LogFault("the store is closed. Stop whatever submits before you close it.");

    private final Queue<Request<A>> arrived = new ConcurrentLinkedQueue<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Address address;
    private final ReplicaSettings.Limits limits;
    private final Supplier<@Nullable Throwable> trouble;

    private volatile @Nullable Throwable refusal;
    private volatile @Nullable Runnable alarm;

    /** @param trouble tells what holds the replica up, if anything is known to */
    Requests(Address address, ReplicaSettings.Limits limits, Supplier<@Nullable Throwable> trouble) {
        this.address = address;
        this.limits = limits;
        this.trouble = trouble;
    }

    int waiting() {
        return waiting.get();
    }

    /** An effect's output has neither a bound nor a deadline here, because its run waits for it. */
    void add(Request<A> request) {
        boolean isFull = waiting.incrementAndGet() > limits.maxWaiting() && !request.isOutput();
        Throwable refused = isFull && refusal == null
                ? new LogFault(
                        limits.maxWaiting() + " submissions are waiting already. Try later, or raise maxWaiting.")
                : refusal;
        if (refused != null) {
            request.end();
            waiting.decrementAndGet();
            request.answer.accept(failureOf(request, Request.Stage.WAITING, refused));
            return;
        }
        if (!request.isOutput()) {
            try {
                request.timer.update(Schedulers.parallel()
                        .schedule(() -> expire(request), Waiting.nanosOf(limits.timeout()), TimeUnit.NANOSECONDS));
            } catch (RejectedExecutionException noTimer) {
                giveUp(request, noTimer);
            }
        }
        arrived.add(request);
        // The replica's thread may have emptied the queue for the last time just before.
        Throwable late = refusal;
        if (late != null) {
            giveUp(request, late);
        }
        Runnable wake = alarm;
        if (wake != null) {
            alarm = null;
            wake.run();
        }
    }

    @Nullable
    Request<A> poll() {
        return arrived.poll();
    }

    /** Has the next arrival ring once, and tells whether one has come already. */
    boolean ringOnArrival(Runnable wake) {
        alarm = wake;
        return !arrived.isEmpty();
    }

    void refuseFromNowOn(Throwable reason) {
        refusal = reason;
    }

    private void expire(Request<A> request) {
        Throwable known = trouble.get();
        giveUp(
                request,
                known != null
                        ? known
                        : new LogFault(
                                "it took longer than the timeout of "
                                        + limits.timeout().toMillis()
                                        + " ms. Either the brokers are slow or have just gone, or a slow reducer or subscriber holds this replica up."));
    }

    /** Answers with what can be said for certain. */
    void giveUp(Request<A> request, Throwable reason) {
        Request.Stage stage = request.end();
        if (stage != Request.Stage.ANSWERED) {
            signal(request, failureOf(request, stage, reason));
        }
    }

    void answer(Request<A> request, @Nullable Throwable failure) {
        if (request.end() != Request.Stage.ANSWERED) {
            signal(request, failure);
        }
    }

    /** With one hand-over for all, since waking a thread costs more than an answer. */
    <T> void answerAll(List<T> items, Function<T, Request<A>> requestOf, Function<T, @Nullable Throwable> failureOf) {
        List<T> due = items.stream()
                .filter(item -> requestOf.apply(item).end() != Request.Stage.ANSWERED)
                .toList();
        waiting.addAndGet(-due.size());
        if (!due.isEmpty()) {
            elsewhere(() -> due.forEach(item -> tell(requestOf.apply(item), failureOf.apply(item))));
        }
    }

    void cancel(Request<A> request) {
        if (request.end() != Request.Stage.ANSWERED) {
            waiting.decrementAndGet();
            request.timer.dispose();
        }
    }

    private void signal(Request<A> request, @Nullable Throwable failure) {
        waiting.decrementAndGet();
        elsewhere(() -> tell(request, failure));
    }

    /** What one caller throws must not cost the next its answer. */
    private void tell(Request<A> request, @Nullable Throwable failure) {
        request.timer.dispose();
        try {
            request.answer.accept(failure);
        } catch (Throwable thrown) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), thrown);
        }
    }

    private static void elsewhere(Runnable task) {
        try {
            Schedulers.parallel().schedule(task);
        } catch (RejectedExecutionException shuttingDown) {
            task.run();
        }
    }

    private @Nullable RuntimeException failureOf(Request<A> request, Request.Stage stage, Throwable reason) {
        if (reason == closed && request.isOutput() && stage == Request.Stage.WAITING) {
            // Closing cancels the effects, which is no failure.
            return null;
        }
        KafkaStoreException told = address.failure("catchUp on", reason);
        if (request.offer == null) {
            return told;
        }
        if (stage == Request.Stage.TAKEN) {
            return new OutcomeUnknownException(
                    "submit to " + address + ": it is not known whether the action is applied, because "
                            + Address.explain(reason) + " Look at the newest state before you submit it again.",
                    told.getCause());
        }
        RuntimeException refused = new DispatchRefusedException(
                "submit to " + address + ": not applied, because " + Address.explain(reason));
        refused.initCause(told.getCause());
        return refused;
    }
}
