package dev.weir.store.delivery;

import dev.weir.selectors.graph.Tracer;
import dev.weir.store.Transition;
import dev.weir.store.probe.Probe;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/**
 * Carries commits to subscribers and effects, in order and outside the store's lock.
 *
 * <p>A commit is appended to the {@link CommitLog} under the lock, and the {@link DeliveryLoop} takes it from there.
 * Subscribing, cancelling and closing are tasks of the same loop. What is asked of this class under the lock is only
 * queued, and the lock's holder calls {@link #drainOutsideLock} after releasing it.
 */
public final class Delivery {
    public final StoreLock lock = new StoreLock();
    public final Backlog backlog;
    public final Throttle throttle;

    final DeliveryLoop loop;
    final AtomicInteger openStreams = new AtomicInteger();

    private final CommitLog log;
    private final ValueStreams values;
    private final Listeners listeners;
    private final ErrorReporter errors;
    private final Probes probes;
    private final int transitionBuffer;

    /** Set while a thread other than the deliverer is inside one of this store's subscribers. */
    @SuppressWarnings("ThreadLocalUsage") // It is about this store alone, and is removed after each use.
    private final ThreadLocal<Boolean> inSubscriber = new ThreadLocal<>();

    public Delivery(Object initial, DeliverySettings settings, ErrorReporter errors, Probes probes) {
        this.errors = errors;
        this.probes = probes;
        this.transitionBuffer = settings.transitionBuffer();
        this.listeners = new Listeners(errors);
        this.log = new CommitLog(initial);
        this.backlog = new Backlog(log, settings.maxBacklog(), settings.backlogTimeout());
        this.loop = new DeliveryLoop(log, this, settings.scheduler());
        this.values = new ValueStreams(log, loop, probes);
        this.throttle = new Throttle(backlog, this);
    }

    public Object shown() {
        return log.latestRoot();
    }

    public Object shownUnderLock() {
        return log.latestRootUnderLock();
    }

    public long commits() {
        return log.latest();
    }

    public int streams() {
        return openStreams.get();
    }

    public boolean wantsTransitions() {
        return listeners.any();
    }

    /** Tells whether the action would start the work of an effect. */
    public boolean startsWork(Object action) {
        return listeners.any() && listeners.take(action);
    }

    public boolean isDeliverer() {
        return loop.isCurrentThread();
    }

    /** Tells whether delivery may be waiting for this thread, which therefore must not wait for delivery. */
    public boolean isInCallback() {
        return loop.isCurrentThread() || inSubscriber.get() != null;
    }

    /** Tells whether no commit is being made, waiting or being delivered. An empty backlog does not say as much. */
    public boolean isAtRest() {
        synchronized (lock) {
            return loop.isAtRest();
        }
    }

    public boolean isInErrorHandler() {
        return errors.currentChain() != null;
    }

    public Admission newAdmission(String operation) {
        String whyNotWait = null;
        if (isInCallback()) {
            whyNotWait = "a callback of the store";
        } else if (Schedulers.isInNonBlockingThread()) {
            whyNotWait = "a non-blocking thread";
        }
        return new Admission(backlog, loop, operation, whyNotWait);
    }

    /** Describes this thread as a dispatcher. */
    public Origin currentOrigin() {
        if (!listeners.any()) {
            return Origin.NOBODY;
        }
        return Contexts.arePropagated() ? anonymousOrigin().with(Contexts.capture()) : anonymousOrigin();
    }

    /** The same without the thread's context. */
    public Origin anonymousOrigin() {
        ErrorReporter.Chain chain = errors.currentChain();
        return chain == null ? Origin.NOBODY : new Origin(Context.empty(), null, chain);
    }

    /** Runs the task on this thread, on behalf of a dispatcher. */
    public void runAs(Origin origin, Runnable task) {
        Contexts.runWith(origin.context(), () -> errors.runIn(origin.chain(), task));
    }

    public void report(Throwable failure) {
        if (lock.isHeldByCurrentThread()) {
            Origin origin = currentOrigin();
            loop.add(() -> report(origin, failure));
        } else {
            errors.report(failure);
        }
    }

    /** Reports a failure of work that was done on behalf of a dispatcher. */
    public void report(Origin origin, Throwable failure) {
        runAs(origin, () -> report(failure));
    }

    /** Makes a commit the latest. The caller holds the store's lock. */
    public void publish(Object root, List<? extends Transition<?, ?>> transitions, Origin origin) {
        Commit commit = null;
        if (!transitions.isEmpty() && listeners.any()) {
            commit = new Commit(commits() + 1, transitions, origin, backlog.undelivered() > 0);
            listeners.onPublish(commit);
        }
        log.append(root, commit);
    }

    /** Queues the end of every stream. The caller holds the store's lock, and publishes nothing after this. */
    public void publishClose() {
        listeners.onLeave();
        loop.add(() -> {
            values.close();
            listeners.close();
        });
        backlog.wakeWaiters();
    }

    void deliver(Object root, boolean changed, @Nullable Commit commit) {
        backlog.onRoom();
        if (commit == null) {
            values.advance(root, changed);
        } else {
            errors.runIn(commit.origin().chain(), () -> {
                values.advance(root, changed);
                listeners.deliver(commit);
            });
        }
        throttle.resume();
    }

    /** Runs the task as the deliverer, after the commits made so far. */
    public void execute(Runnable task) {
        loop.add(task);
        drain();
    }

    /** Runs the task as the deliverer, without waiting for the backlog. */
    public void executeSoon(Runnable task) {
        loop.addUrgent(task);
        drain();
    }

    /** Like {@link #executeSoon}, after a delay. Returns null, having reported why, if the timer refuses. */
    public @Nullable Disposable executeAfter(Duration delay, Runnable task) {
        try {
            return Schedulers.parallel()
                    .schedule(() -> executeSoon(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        } catch (Throwable rejection) {
            report(rejection);
            return null;
        }
    }

    /** Like {@link #execute}, for a caller who holds a monitor and will {@link #drain} after releasing it. */
    public void enqueue(Runnable task) {
        loop.add(task);
    }

    /** The same for {@link #executeSoon}. */
    public void enqueueUrgent(Runnable task) {
        loop.addUrgent(task);
    }

    public void drain() {
        if (!lock.isHeldByCurrentThread()) {
            loop.drain();
        }
    }

    /** For whoever has just released the store's lock. */
    public void drainOutsideLock() {
        loop.drain();
    }

    public void subscribe(
            CoreSubscriber<Object> subscriber, Function<Object, ?> selector, @Nullable Scheduler scheduler) {
        ValueSubscription stream = new ValueSubscription(this, subscriber, selector, scheduler);
        stream.open(() -> {
            subscriber.onSubscribe(stream);
            values.add(stream);
            if (!loop.deliversInline()) {
                // The scheduler need not wait for this subscriber's first callback.
                loop.drain();
            }
        });
    }

    public void subscribeToTransitions(CoreSubscriber<Object> subscriber) {
        TransitionSubscription stream = new TransitionSubscription(this, subscriber, transitionBuffer);
        stream.open(() -> {
            // First, so that an action dispatched from onSubscribe is heard.
            listen(List.of(stream));
            asSubscriber(() -> {
                subscriber.onSubscribe(stream);
                return true;
            });
            stream.onSubscribed();
        });
    }

    /** Adds listeners, all of which hear every later commit. The caller must drain. */
    public void listen(List<? extends CommitListener> added) {
        synchronized (lock) {
            listeners.register(added);
            loop.add(() -> listeners.attach(added));
        }
    }

    public void stopListening(CommitListener listener) {
        listener.onLeave();
        execute(() -> listeners.remove(listener));
    }

    /** All the attached probes as one, or null. */
    public <S, A> @Nullable Probe<S, A> probe() {
        return probes.joined();
    }

    /** The graph gets a tracer first, so that it traces every commit that the debugger has seen made. */
    public Disposable attach(Probe<?, ?> probe) {
        Option<Tracer> tracer =
                probe instanceof Probe.Debugger<?, ?> debugger ? Option.some(debugger.tracer()) : Option.none();
        tracer.forEach(own -> enqueue(() -> values.startTracing(own)));
        probes.add(probe);
        drain();
        return Disposables.composite(() -> {
            probes.remove(probe);
            tracer.forEach(own -> execute(() -> values.stopTracing(own)));
        });
    }

    /** Forgets a stream that has ended. */
    void release(StreamSubscription stream) {
        openStreams.decrementAndGet();
        if (stream instanceof ValueSubscription ended) {
            execute(() -> values.remove(ended));
        } else if (stream instanceof TransitionSubscription ended) {
            stopListening(ended);
        }
        throttle.wake();
    }

    /** Runs a step that calls a subscriber, so that a dispatch from in there knows that it must not wait. */
    boolean asSubscriber(BooleanSupplier step) {
        if (isInCallback()) {
            return step.getAsBoolean();
        }
        inSubscriber.set(true);
        try {
            return step.getAsBoolean();
        } finally {
            inSubscriber.remove();
        }
    }
}
