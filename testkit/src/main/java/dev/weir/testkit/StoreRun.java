package dev.weir.testkit;

import dev.weir.selectors.Selector;
import dev.weir.selectors.graph.Recomputation;
import dev.weir.store.Plugin;
import dev.weir.store.StoreMonitor;
import dev.weir.store.Transition;
import dev.weir.store.core.DefaultStore;
import dev.weir.store.core.StoreSettings;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import reactor.test.scheduler.VirtualTimeScheduler;

/**
 * A store under test. What happens in it, on any thread, waits in one queue until the script accounts for it. All else
 * belongs to the test's thread.
 */
final class StoreRun<S, A> implements AutoCloseable {
    private static final Duration LOOK_AHEAD = Duration.ofHours(1);
    private static final long POLL_NANOS = 1_000_000;
    private static final int MAX_LISTED = 10;

    private final Queue<Event<S, A>> events = new ConcurrentLinkedQueue<>();
    private final AtomicLong failuresHeard = new AtomicLong();
    private final Sending sending = new Sending();
    private final VirtualTimeScheduler clock;
    private final Duration timeout;
    private final DefaultStore<S, A> store;
    private boolean closed;

    // Around the action that the script has come to.
    private long begun;
    private S before;
    private S after;

    // The newest commit that the script has taken. A middleware's own action may be taken after a newer, sent one.
    private long reached;
    private S state;

    private sealed interface Event<S, A> {}

    private record Committed<S, A>(long number, boolean wasSent, A action, S before, S after) implements Event<S, A> {}

    private record Failed<S, A>(Throwable failure) implements Event<S, A> {}

    /** A plugin, since it also hears the actions that effects emit while the store is being built. */
    private final class Recorder implements Plugin<S, A> {
        private long commits;

        @Override
        public S initialState(S proposed) {
            before = proposed;
            after = proposed;
            state = proposed;
            return proposed;
        }

        @Override
        public void onCommit(List<Transition<S, A>> transitions) {
            for (Transition<S, A> step : transitions) {
                step.action()
                        .forEach(action -> events.add(
                                new Committed<>(++commits, sending.takeMark(), action, step.before(), step.after())));
            }
        }
    }

    @SuppressWarnings("NullAway") // The recorder sets the first state.
    StoreRun(StoreSettings<S, A> builder, VirtualTimeScheduler clock, Duration timeout) {
        this.clock = clock;
        this.timeout = timeout;
        this.store = (DefaultStore<S, A>) sending.around(builder)
                .checkMutations()
                .plugin(new Recorder())
                .onError(failure -> {
                    events.add(new Failed<>(failure));
                    failuresHeard.incrementAndGet();
                })
                .build();
    }

    S before() {
        return before;
    }

    S after() {
        return after;
    }

    S state() {
        return state;
    }

    void send(A action) {
        beginSending();
        dispatch(action);
    }

    private void dispatch(A action) {
        try {
            sending.send(store, action);
        } finally {
            boolean first = true;
            for (Iterator<Event<S, A>> all = events.iterator(); all.hasNext(); ) {
                if (all.next() instanceof Committed<S, A> committed && committed.wasSent) {
                    all.remove();
                    take(committed, first);
                    first = false;
                }
            }
        }
    }

    /** @param alone false if it counts as a part of the action before it */
    private void take(Committed<S, A> committed, boolean alone) {
        if (committed.number > reached) {
            reached = committed.number;
            state = committed.after;
        }
        if (alone || committed.number < begun) {
            begun = committed.number;
            before = committed.before;
        }
        after = alone ? committed.after : state;
    }

    void sendRefused(A action, Class<? extends Throwable> refusal) {
        beginSending();
        try {
            dispatch(action);
        } catch (RuntimeException | Error thrown) {
            requireType(refusal, thrown);
            return;
        }
        throw new AssertionError("Expected " + refusal.getSimpleName() + ", but the action was accepted.");
    }

    private void beginSending() {
        awaitDelivery();
        requireNoEvents("Before this action");
        before = state;
        after = state;
    }

    void advance(Duration time) {
        awaitDelivery();
        clock.advanceTimeBy(time);
    }

    A nextAction() {
        Event<S, A> event = nextEvent("an action");
        if (!(event instanceof Committed<S, A> committed)) {
            Throwable failure = ((Failed<S, A>) event).failure;
            throw new AssertionError("Expected an action, but got " + describe(event) + ".", failure);
        }
        take(committed, true);
        return committed.action;
    }

    void skipActions() {
        awaitDelivery();
        while (events.peek() instanceof Committed<S, A> committed) {
            events.remove();
            take(committed, false);
        }
    }

    void expectFailure(Class<? extends Throwable> type) {
        Event<S, A> event = nextEvent("a failure");
        if (!(event instanceof Failed<S, A> failed)) {
            throw new AssertionError("Expected a failure, but got " + describe(event) + ".");
        }
        requireType(type, failed.failure);
    }

    private static void requireType(Class<? extends Throwable> type, Throwable thrown) {
        if (!type.isInstance(thrown)) {
            throw new AssertionError("Expected " + type.getSimpleName() + ", but got " + thrown + ".", thrown);
        }
    }

    private Event<S, A> nextEvent(String expected) {
        // A general effect does not tell whether it is busy.
        awaitEventOr(
                () -> store.monitor().effects().stream().allMatch(effect -> effect.waiting() + effect.running() == 0));
        Event<S, A> event = events.poll();
        if (event == null) {
            String busy = busyEffects();
            throw new AssertionError("Expected " + expected + ", but none came."
                    + (busy.isEmpty() ? "" : " Still running: " + busy + ".")
                    + " If an effect waits for time to pass, call advance first.");
        }
        return event;
    }

    void expectNoRecomputation(Selector<? super S, ?> selector) {
        if (Recomputation.isNeeded(selector, before, after)) {
            throw new AssertionError("The selector '" + selector.name() + "' has new inputs, so it computes again.");
        }
    }

    void finish() {
        if (!closed) {
            awaitEventOr(() -> busyEffects().isEmpty());
            requireNoEvents("By the end");
            requireIdle();
            close();
        }
        awaitDelivery();
        requireNoEvents("By the end");
    }

    private void requireIdle() {
        String busy = busyEffects();
        String remedy = " Let it finish with advance, or end the script with thenClose.";
        if (!busy.isEmpty()) {
            throw new AssertionError("Still running: " + busy + "." + remedy);
        }
        // The steps grow, so that an effect that polls is stopped at its first few actions.
        for (Duration step = Duration.ofMillis(1), passed = Duration.ZERO;
                passed.compareTo(LOOK_AHEAD) < 0;
                passed = passed.plus(step), step = passed) {
            advance(step);
            awaitDelivery();
            Event<S, A> late = events.peek();
            if (late != null) {
                throw new AssertionError(
                        "An effect is still at work, and later causes " + describe(late) + "." + remedy);
            }
        }
    }

    private String busyEffects() {
        return store.monitor().effects().stream()
                .filter(effect -> effect.waiting() > 0 || (!effect.isGeneral() && effect.running() > 0))
                .map(StoreMonitor.EffectStats::name)
                .collect(Collectors.joining(", "));
    }

    private void requireNoEvents(String when) {
        List<Event<S, A>> left = List.copyOf(events);
        if (left.isEmpty()) {
            return;
        }
        Throwable cause = left.stream()
                .flatMap(event -> event instanceof Failed<S, A> failed ? Stream.of(failed.failure) : Stream.empty())
                .findFirst()
                .orElse(null);
        throw new AssertionError(
                left.stream()
                        .limit(MAX_LISTED)
                        .map(event -> "\n  " + describe(event))
                        .collect(Collectors.joining(
                                "",
                                when + ", the script had not expected:",
                                left.size() > MAX_LISTED ? "\n  and " + (left.size() - MAX_LISTED) + " more" : "")),
                cause);
    }

    private String describe(Event<S, A> event) {
        return event instanceof Committed<S, A> committed
                ? "the action " + Differences.show(committed.action)
                : "the failure " + ((Failed<S, A>) event).failure;
    }

    /** An effect counts its failure and stops being busy before the handler hears. A one-off tells its caller instead. */
    private boolean isDelivered() {
        long failures = store.monitor().effects().stream()
                .filter(effect -> !effect.name().equals("run"))
                .mapToLong(StoreMonitor.EffectStats::failures)
                .sum();
        return failuresHeard.get() >= failures && store.isAtRest();
    }

    /** Delivery starts effects, and an effect that ends may leave something to deliver. */
    private void awaitEventOr(BooleanSupplier effectsAreIdle) {
        await(() -> !events.isEmpty() || (isDelivered() && effectsAreIdle.getAsBoolean() && isDelivered()));
    }

    private void awaitDelivery() {
        if (!await(this::isDelivered)) {
            throw new AssertionError(
                    "The store is still delivering on another thread. If it only needs longer, raise timeout.");
        }
    }

    /** Under virtual time the condition holds at once or never. Only an effect with threads of its own is waited for. */
    private boolean await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start >= timeout.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    @Override
    public void close() {
        closed = true;
        store.close();
    }
}
