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
 * <p>A commit is first published as the {@link Latest} state and then handed to the {@link Courier}, both under the
 * store's lock, so the queue is in commit order. The graph and the outlets' registrations belong to the deliverer, and
 * subscribing, cancelling and closing are its tasks too.
 *
 * <p>A new subscriber must start at the latest snapshot without a lock, while the graph may be many commits behind. If
 * the courier is idle and the graph is up to date, it simply joins. Otherwise it queues a {@link Join}, and only then
 * is its starting snapshot fixed, by itself or by the deliverer, whoever comes first. Because the join was queued
 * before, the graph cannot have passed that snapshot, and the deliverer attaches it on getting there. The subscriber
 * meanwhile selects its first value by itself.
 */
public final class Delivery {

    final Backlog backlog;
    final Courier courier;
    public final Throttle throttle;

    private final DeliverySettings settings;
    private final Latest latest;
    private final Listeners listeners;

    /** Set while a thread other than the deliverer is inside one of this store's subscribers. */
    @SuppressWarnings("ThreadLocalUsage") // It is about this store alone, and is removed after each use.
    private final ThreadLocal<Boolean> inCallback = new ThreadLocal<>();

    // The deliverer's own.
    private final SelectorGraph graph = new SelectorGraph();
    private final Queue<Join> joinsAhead =
            new PriorityQueue<>(Comparator.comparingLong(join -> join.start().number()));
    private Map<ValueOutlet, Watch> watches = new LinkedHashMap<>();
    private long delivered;
    private boolean closed;

    private final class Join implements Runnable {
        final ValueOutlet outlet;
        private final AtomicReference<@Nullable Snapshot> start = new AtomicReference<>();

        Join(ValueOutlet outlet) {
            this.outlet = outlet;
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
                attach(outlet, start().root());
            } else {
                joinsAhead.add(this);
            }
        }
    }

    public Delivery(Object initial, DeliverySettings settings) {
        this.settings = settings;
        this.listeners = new Listeners(settings.errors());
        this.latest = new Latest(initial);
        this.backlog = new Backlog(settings.maxBacklog(), settings.backlogTimeout());
        this.courier = new Courier(settings.scheduler(), settings.errors());
        this.throttle = new Throttle(backlog, courier);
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
        if (courier.isCurrentThread() || inCallback.get() != null) {
            whyNotWait = "a callback of the store";
        } else if (Schedulers.isInNonBlockingThread()) {
            whyNotWait = "a non-blocking thread";
        }
        return new Admission(backlog, operation, whyNotWait);
    }

    public void report(Throwable failure) {
        settings.errors().report(failure);
    }

    /** Makes a commit the latest. The caller holds the store's lock, and takes its turn after releasing it. */
    public Turn publish(Object root, List<? extends Transition<?, ?>> transitions) {
        if (!transitions.isEmpty() && listeners.any()) {
            listeners.onPublish(transitions);
        }
        boolean changed = root != latest.root();
        if (changed) {
            latest.set(root);
            if (courier.deliversInline() && courier.tryClaim()) {
                return Turn.OWN_COMMIT;
            }
        }
        return queue(changed ? root : null, wantsTransitions() ? transitions : List.of());
    }

    private Turn queue(@Nullable Object changedRoot, List<? extends Transition<?, ?>> transitions) {
        if (changedRoot == null && transitions.isEmpty()) {
            return Turn.NONE;
        }
        backlog.add(1);
        return enqueue(() -> {
            backlog.add(-1);
            deliver(changedRoot, transitions);
            throttle.wake();
        });
    }

    /** Queues the end of every stream. The caller holds the store's lock, and publishes nothing after this. */
    public Turn publishClose() {
        backlog.close();
        return enqueue(() -> {
            closed = true;
            List.copyOf(watches.keySet()).forEach(Outlet::complete);
            listeners.close();
            throttle.close();
        });
    }

    private Turn enqueue(Runnable task) {
        return courier.enqueue(task) ? Turn.QUEUE : Turn.NONE;
    }

    /** Does what {@link #publish} said that this thread owes. */
    public void take(Turn turn, Object root, List<? extends Transition<?, ?>> transitions) {
        if (turn != Turn.OWN_COMMIT) {
            take(turn);
            return;
        }
        courier.enter();
        try {
            deliver(root, transitions);
        } catch (Throwable failure) {
            report(failure);
        } finally {
            if (!courier.leave()) {
                courier.drain();
            }
        }
    }

    public void take(Turn turn) {
        if (turn == Turn.QUEUE) {
            courier.drain();
        }
    }

    private void deliver(@Nullable Object changedRoot, List<? extends Transition<?, ?>> transitions) {
        if (changedRoot != null) {
            delivered++;
            graph.advance(changedRoot);
            while (!joinsAhead.isEmpty() && joinsAhead.element().start().number() == delivered) {
                attach(joinsAhead.remove().outlet, changedRoot);
            }
        }
        if (!transitions.isEmpty() && listeners.any()) {
            listeners.deliver(transitions);
        }
    }

    public void subscribe(
            CoreSubscriber<Object> subscriber, Function<Object, ?> selector, @Nullable Scheduler scheduler) {
        ValueOutlet outlet = new ValueOutlet(this, subscriber, selector, scheduler);
        subscriber.onSubscribe(outlet);
        boolean mustDrain = courier.tryClaim();
        Snapshot now = latest.snapshot();
        if (mustDrain && now.number() == delivered) {
            courier.enter();
            attach(outlet, now.root());
            mustDrain = !courier.leave();
        } else {
            Join join = new Join(outlet);
            mustDrain |= courier.enqueue(join);
            outlet.selectFirst(join.start().root());
        }
        if (mustDrain && !courier.deliversInline()) {
            // The scheduler need not wait for this subscriber's first callback.
            mustDrain = false;
            courier.drain();
        }
        try {
            outlet.open();
        } finally {
            if (mustDrain) {
                courier.drain();
            }
        }
    }

    private void attach(ValueOutlet outlet, Object root) {
        if (outlet.hasEnded()) {
            return;
        }
        try {
            Watch watch = graph.watch(outlet.selector, root, outlet);
            outlet.equality = watch.equality();
            watches.put(outlet, watch);
        } catch (Throwable failure) {
            outlet.onFailure(failure);
        }
        if (closed) {
            outlet.complete();
        }
    }

    /** Subscribes to the transitions. {@code betweenCommits} runs a step under the store's lock. */
    public void subscribeToTransitions(
            CoreSubscriber<Object> subscriber, Function<Supplier<Turn>, Turn> betweenCommits) {
        TransitionOutlet outlet = new TransitionOutlet(this, subscriber, settings.transitionBuffer());
        take(betweenCommits.apply(() -> listen(List.of(outlet))));
        // Only now, so that an action dispatched from onSubscribe is heard.
        try {
            subscriber.onSubscribe(outlet);
        } catch (RuntimeException | Error failure) {
            outlet.cancel();
            throw failure;
        }
        outlet.open();
    }

    /** Adds listeners, all of which hear every later commit. The caller holds the store's lock. */
    public Turn listen(List<? extends CommitListener> added) {
        listeners.register(added);
        return enqueue(() -> listeners.attach(added));
    }

    /** A listener that keeps the tracer on the graph, and passes each commit on once the graph has seen it. */
    public CommitListener newTracing(Tracer tracer, Consumer<List<?>> afterCommit) {
        return new Tracing(graph, tracer, afterCommit);
    }

    public void stopListening(CommitListener listener) {
        courier.execute(() -> listeners.remove(listener));
    }

    /** Runs the task as the deliverer, after what is queued. */
    public void execute(Runnable task) {
        courier.execute(task);
    }

    /** Forgets an outlet that has ended. */
    void release(Outlet outlet) {
        if (outlet instanceof ValueOutlet values) {
            courier.execute(() -> detach(values));
        } else if (outlet instanceof TransitionOutlet transitions) {
            stopListening(transitions);
        }
        throttle.wake();
    }

    private void detach(ValueOutlet outlet) {
        Watch watch = watches.remove(outlet);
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
        if (courier.isCurrentThread() || inCallback.get() != null) {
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
