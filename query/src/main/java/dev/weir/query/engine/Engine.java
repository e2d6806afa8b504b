package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Region;
import dev.weir.query.content.Slot;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The one lock of a cache, and its partitions. A cache that is not partitioned has just one.
 *
 * <p>Each operation is a {@link CacheStep} in a {@link Partition}. Under the lock it edits the ledgers, and leaves each
 * affected subscriber its next value. After the lock the subscribers hear, and last come the user's callbacks, the
 * answers to callers and the new fetches. Fetchers, normalizers and subscribers therefore never run under the lock.
 * Only the functions that need the cached entity do: an optimistic update, a merge, and the weigher of their results.
 */
public final class Engine {
    private static final Region PARTITIONS = Region.ofKeys("partitions");
    private static final Slot ONLY = new Slot(PARTITIONS, "the only one");

    /** The context key of the fetches that a subscriber is part of. */
    final Object enclosingKey = new Object();

    /** The context key of a partition that was chosen by hand. */
    private final Object chosenKey = new Object();

    /** The least recently used first. */
    private final Map<Slot, Partition> partitions = new LinkedHashMap<>(16, 0.75f, true);

    /** The deliveries that wait for the one that this thread is making, so that subscribers who write do not nest. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable Queue<Runnable>> deliveries = new ThreadLocal<>();

    private final InstantSource clock;
    private final CacheSettings.@Nullable Partitioning partitioning;
    private volatile boolean closed;

    /** Whether there is a {@link Probe} to keep failures for. */
    volatile boolean isProbed;

    public Engine(InstantSource clock, CacheSettings.@Nullable Partitioning partitioning) {
        this.clock = clock;
        this.partitioning = partitioning;
    }

    /** The partition of a key that the user gave. */
    public Slot partitionNamed(Object key) {
        if (partitioning == null) {
            throw new IllegalStateException(
                    "in: the query cache has no partitions. Create it with the option partitionBy.");
        }
        return new Slot(PARTITIONS, Require.notNull(key, "in", "the key"));
    }

    /** Makes a subscription, and whatever its fetches ask of the cache, use this partition. */
    public Function<Context, Context> choosing(Slot partition) {
        return context -> context.put(chosenKey, partition);
    }

    /** The partition of a subscriber. */
    public Slot partitionOf(ContextView context, String operation) {
        if (partitioning == null) {
            return ONLY;
        }
        if (context.hasKey(chosenKey)) {
            return context.get(chosenKey);
        }
        Object key;
        try {
            key = partitioning.keyOf().apply(context);
        } catch (NoSuchElementException missing) {
            throw new IllegalStateException(noKey(operation), missing);
        }
        if (key == null
                || (key instanceof Optional<?> given && given.isEmpty())
                || Option.none().equals(key)) {
            throw new IllegalStateException(noKey(operation));
        }
        return new Slot(PARTITIONS, key);
    }

    private static String noKey(String operation) {
        return operation + ": the query cache is partitioned, and the subscriber's Context has no key for that."
                + " Add it with contextWrite, or choose a partition with in(key).";
    }

    /** The fetches whose pipeline a subscriber with this context is part of. */
    public Enclosing enclosing(ContextView context) {
        return Objects.requireNonNull(context.getOrDefault(enclosingKey, Enclosing.NONE));
    }

    /** Does a step in one partition, which need not be named if there is only one. */
    public void run(String operation, @Nullable Slot partition, BiConsumer<Partition, CacheStep> work) {
        prepare(operation, partition, work).run();
    }

    /** Does a step, and returns what has to follow it. */
    Runnable prepare(String operation, @Nullable Slot partition, BiConsumer<Partition, CacheStep> work) {
        if (partition == null && partitioning != null) {
            throw new IllegalStateException(operation + ": the query cache is partitioned, and this call has no Context"
                    + " to tell whose data is meant. Choose a partition with in(key).");
        }
        Instant now = clock.instant();
        List<CacheStep> steps = new ArrayList<>(2);
        synchronized (this) {
            requireOpen(operation);
            Partition chosen =
                    partitions.computeIfAbsent(partition == null ? ONLY : partition, key -> new Partition(this));
            steps.add(chosen.step(now, step -> work.accept(chosen, step)));
            dropIdlePartitions(now, steps);
        }
        return () -> finish(steps);
    }

    /** Does a step in the partition, or in each if none is named. */
    public void runEverywhere(String operation, @Nullable Slot partition, BiConsumer<Partition, CacheStep> work) {
        Instant now = clock.instant();
        List<CacheStep> steps = new ArrayList<>();
        synchronized (this) {
            requireOpen(operation);
            // A partition that does not exist has nothing to invalidate or remove.
            Partition named = partition == null ? null : partitions.get(partition);
            for (Partition each : partition == null ? partitions.values() : Option.of(named)) {
                steps.add(each.step(now, step -> work.accept(each, step)));
            }
        }
        finish(steps);
    }

    /** Does a step for something that is under way in the partition, unless the cache has closed. */
    void resume(Partition partition, Consumer<CacheStep> work) {
        Instant now = clock.instant();
        CacheStep step;
        synchronized (this) {
            if (closed) {
                return;
            }
            step = partition.step(now, work);
        }
        finish(List.of(step));
    }

    boolean isPartitioned() {
        return partitioning != null;
    }

    /** A copy, so that reading it counts as no use of a partition. */
    synchronized Map<Slot, Partition> partitions() {
        return new LinkedHashMap<>(partitions);
    }

    /** Reads under the lock. The step only tells the time, and the reader must change nothing. */
    <T> T look(Function<CacheStep, T> reader) {
        CacheStep step = new CacheStep(clock.instant(), 0);
        synchronized (this) {
            return reader.apply(step);
        }
    }

    private void dropIdlePartitions(Instant now, List<CacheStep> steps) {
        if (partitioning == null || partitions.size() <= partitioning.maxPartitions()) {
            return;
        }
        // The last is the one in use. A busy one goes to the back, so that the next search does not meet it first.
        for (int tries = Math.min(partitions.size() - 1, 16);
                tries > 0 && partitions.size() > partitioning.maxPartitions();
                tries--) {
            Slot eldest = partitions.keySet().iterator().next();
            Partition partition = Objects.requireNonNull(partitions.get(eldest));
            if (partition.isIdle()) {
                partitions.remove(eldest);
                steps.add(partition.step(now, partition::clear));
            }
        }
    }

    private void requireOpen(String operation) {
        if (closed) {
            throw closedFailure(operation);
        }
    }

    public boolean isClosed() {
        return closed;
    }

    static IllegalStateException closedFailure(String operation) {
        return new IllegalStateException(operation + ": the query cache is closed. Stop using it before you close it.");
    }

    private void finish(List<CacheStep> steps) {
        for (CacheStep step : steps) {
            if (!step.deliveries.isEmpty()) {
                deliver(step.deliveries);
            }
            step.finish();
        }
    }

    private void deliver(List<Runnable> tasks) {
        Queue<Runnable> waiting = deliveries.get();
        if (waiting != null) {
            waiting.addAll(tasks);
            return;
        }
        waiting = new ArrayDeque<>(tasks);
        deliveries.set(waiting);
        try {
            for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
                CacheStep.runSafely(task);
            }
        } finally {
            deliveries.remove();
        }
    }

    public void close() {
        Instant now = clock.instant();
        List<CacheStep> steps = new ArrayList<>();
        synchronized (this) {
            closed = true;
            partitions.values().forEach(partition -> steps.add(partition.step(now, partition::close)));
            partitions.clear();
        }
        finish(steps);
    }
}
