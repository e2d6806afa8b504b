package dev.weir.store.delivery;

import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Tracer;
import dev.weir.selectors.graph.Watch;
import dev.weir.store.Transition;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Carries commits to subscribers, in order and outside the store's lock.
 *
 * <p>A commit is first published as the {@link LatestState} and then handed to the {@link SerialExecutor}, both under
 * the store's lock, so the queue is in commit order. The graph and the streams' registrations belong to the deliverer,
 * and subscribing, cancelling and closing are its tasks too.
 *
 * <p>A new subscriber must start at the latest snapshot without a lock, while the graph may be many commits behind. If
 * the executor is idle and the graph is up to date, it simply joins. Otherwise it queues a {@link Join}, and only then
 * is its starting snapshot fixed, by itself or by the deliverer, whoever comes first. Because the join was queued
 * before, the graph cannot have passed that snapshot, and the deliverer attaches it on getting there. The subscriber
 * meanwhile selects its first value by itself.
 */
public final class Delivery {

    final Backlog backlog;
    final SerialExecutor executor;
    public final Throttle throttle;

    private final DeliverySettings settings;
    private final LatestState latest;
    private final Listeners listeners;

    /** Set while a thread other than the deliverer is inside one of this store's subscribers. */
    @SuppressWarnings("ThreadLocalUsage") // It is about this store alone, and is removed after each use.
    private final ThreadLocal<Boolean> inCallback = new ThreadLocal<>();

    // The deliverer's own.
    private final SelectorGraph graph = new SelectorGraph();
    private final Queue<Join> joinsAhead =
            new PriorityQueue<>(Comparator.comparingLong(join -> join.start().number()));
    private Map<ValueSubscription, Watch> watches = new LinkedHashMap<>();
    private long delivered;
    private boolean closed;

    private final class Join implements Runnable {
        final ValueSubscription stream;
        private final AtomicReference<@Nullable Snapshot> start = new AtomicReference<>();

        Join(ValueSubscription stream) {
            this.stream = stream;
        }

        Snapshot start() {
            if (start.get() == null) {
                start.compareAndSet(null, latest.snapshot());
            }
            return Objects.requireNonNull(start.get());
        }

        @Override
        public void run() {
            if (start().number() == delivered) {
                attach(stream, start().root());
            } else {
                joinsAhead.add(this);
            }
        }
    }

    public Delivery(Object initial, DeliverySettings settings) {
        this.settings = settings;
        this.listeners = new Listeners(settings.errors());
        this.latest = new LatestState(initial);
        this.backlog = new Backlog(settings.maxBacklog(), settings.backlogTimeout());
        this.executor = new SerialExecutor(settings.scheduler(), settings.errors());
        this.throttle = new Throttle(backlog, executor);
    }

    public Object shown() {
        return latest.root();
    }

    public boolean wantsTransitions() {
        return listeners.any();
    }

    /** Tells whether any dispatcher may go ahead. If not, it needs an {@link Admission}. */
    public boolean hasRoom() {
        return backlog.size() < backlog.waitingFrom;
    }

    public Admission newAdmission(String operation) {
        String whyNotWait = null;
        if (executor.isCurrentThread() || inCallback.get() != null) {
            whyNotWait = "a callback of the store";
        } else if (Schedulers.isInNonBlockingThread()) {
            whyNotWait = "a non-blocking thread";
        }
        return new Admission(backlog, operation, whyNotWait);
    }

    public void report(Throwable failure) {
        settings.errors().report(failure);
    }

    /** Makes a commit the latest. The caller holds the store's lock, and does its duty after releasing it. */
    public DeliveryDuty publish(Object root, List<? extends Transition<?, ?>> transitions) {
        if (!transitions.isEmpty() && listeners.any()) {
            listeners.onPublish(transitions);
        }
        boolean changed = root != latest.root();
        if (changed) {
            latest.set(root);
            if (executor.deliversInline() && executor.tryClaim()) {
                return DeliveryDuty.OWN_COMMIT;
            }
        }
        return queue(changed ? root : null, wantsTransitions() ? transitions : List.of());
    }

    private DeliveryDuty queue(@Nullable Object changedRoot, List<? extends Transition<?, ?>> transitions) {
        if (changedRoot == null && transitions.isEmpty()) {
            return DeliveryDuty.NONE;
        }
        backlog.add(1);
        return enqueue(() -> {
            backlog.add(-1);
            deliver(changedRoot, transitions);
            throttle.wake();
        });
    }

    /** Queues the end of every stream. The caller holds the store's lock, and publishes nothing after this. */
    public DeliveryDuty publishClose() {
        backlog.close();
        return enqueue(() -> {
            closed = true;
            List.copyOf(watches.keySet()).forEach(StreamSubscription::complete);
            listeners.close();
            throttle.close();
        });
    }

    private DeliveryDuty enqueue(Runnable task) {
        return executor.enqueue(task) ? DeliveryDuty.QUEUE : DeliveryDuty.NONE;
    }

    /** Does what {@link #publish} said that this thread owes. */
    public void perform(DeliveryDuty duty, Object root, List<? extends Transition<?, ?>> transitions) {
        if (duty != DeliveryDuty.OWN_COMMIT) {
            perform(duty);
            return;
        }
        executor.enter();
        try {
            deliver(root, transitions);
        } catch (Throwable failure) {
            report(failure);
        } finally {
            if (!executor.leave()) {
                executor.drain();
            }
        }
    }

    public void perform(DeliveryDuty duty) {
        if (duty == DeliveryDuty.QUEUE) {
            executor.drain();
        }
    }

    private void deliver(@Nullable Object changedRoot, List<? extends Transition<?, ?>> transitions) {
        if (changedRoot != null) {
            delivered++;
            graph.advance(changedRoot);
            while (!joinsAhead.isEmpty() && joinsAhead.element().start().number() == delivered) {
                attach(joinsAhead.remove().stream, changedRoot);
            }
        }
        if (!transitions.isEmpty() && listeners.any()) {
            listeners.deliver(transitions);
        }
    }

    public void subscribe(
            CoreSubscriber<Object> subscriber, Function<Object, ?> selector, @Nullable Scheduler scheduler) {
        ValueSubscription stream = new ValueSubscription(this, subscriber, selector, scheduler);
        subscriber.onSubscribe(stream);
        boolean mustDrain = executor.tryClaim();
        Snapshot now = latest.snapshot();
        if (mustDrain && now.number() == delivered) {
            executor.enter();
            attach(stream, now.root());
            mustDrain = !executor.leave();
        } else {
            Join join = new Join(stream);
            mustDrain |= executor.enqueue(join);
            stream.selectFirst(join.start().root());
        }
        if (mustDrain && !executor.deliversInline()) {
            // The scheduler need not wait for this subscriber's first callback.
            mustDrain = false;
            executor.drain();
        }
        try {
            stream.open();
        } finally {
            if (mustDrain) {
                executor.drain();
            }
        }
    }

    private void attach(ValueSubscription stream, Object root) {
        if (stream.hasEnded()) {
            return;
        }
        try {
            Watch watch = graph.watch(stream.selector, root, stream);
            stream.equality = watch.equality();
            watches.put(stream, watch);
        } catch (Throwable failure) {
            stream.onFailure(failure);
        }
        if (closed) {
            stream.complete();
        }
    }

    /** Subscribes to the transitions. {@code betweenCommits} runs a step under the store's lock. */
    public void subscribeToTransitions(
            CoreSubscriber<Object> subscriber, Function<Supplier<DeliveryDuty>, DeliveryDuty> betweenCommits) {
        TransitionSubscription stream = new TransitionSubscription(this, subscriber, settings.transitionBuffer());
        perform(betweenCommits.apply(() -> listen(List.of(stream))));
        // Only now, so that an action dispatched from onSubscribe is heard.
        try {
            subscriber.onSubscribe(stream);
        } catch (RuntimeException | Error failure) {
            stream.cancel();
            throw failure;
        }
        stream.open();
    }

    /** Adds listeners, all of which hear every later commit. The caller holds the store's lock. */
    public DeliveryDuty listen(List<? extends CommitListener> added) {
        listeners.register(added);
        return enqueue(() -> listeners.attach(added));
    }

    /** A listener that keeps the tracer on the graph, and passes each commit on once the graph has seen it. */
    public CommitListener newTracing(Tracer tracer, Consumer<List<?>> afterCommit) {
        return new Tracing(graph, tracer, afterCommit);
    }

    public void stopListening(CommitListener listener) {
        executor.execute(() -> listeners.remove(listener));
    }

    /** Runs the task as the deliverer, after what is queued. */
    public void execute(Runnable task) {
        executor.execute(task);
    }

    /** Forgets a stream that has ended. */
    void release(StreamSubscription stream) {
        if (stream instanceof ValueSubscription values) {
            executor.execute(() -> detach(values));
        } else if (stream instanceof TransitionSubscription transitions) {
            stopListening(transitions);
        }
        throttle.wake();
    }

    private void detach(ValueSubscription stream) {
        Watch watch = watches.remove(stream);
        if (watch != null) {
            graph.unwatch(watch);
            if (watches.isEmpty()) {
                // A map does not shrink by itself.
                watches = new LinkedHashMap<>();
            }
        }
    }

    /** Runs a step that calls a subscriber, so that a dispatch from in there knows that it must not wait. */
    boolean asCallback(BooleanSupplier step) {
        if (executor.isCurrentThread() || inCallback.get() != null) {
            return step.getAsBoolean();
        }
        inCallback.set(true);
        try {
            return step.getAsBoolean();
        } finally {
            inCallback.remove();
        }
    }
}
