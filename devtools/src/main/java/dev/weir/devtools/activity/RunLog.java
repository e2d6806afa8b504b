package dev.weir.devtools.activity;

import dev.weir.devtools.history.Mark;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The runs that have not ended, and each effect's newest that have. */
public final class RunLog {
    private static final int ENDED_FOR_EACH_EFFECT = 200;
    private static final int EFFECTS = 200;

    private final IdentityHashMap<StoreMonitor.Run, Entry> open = new IdentityHashMap<>();
    private final Map<String, Deque<Entry>> ended = new LinkedHashMap<>(16, 0.75f, true);
    private long count;

    /**
     * One run. Its times are those of {@link System#nanoTime}, and one that has not come yet is null.
     *
     * @param action what it is for, which the history may have dropped
     * @param seenAt when it began to wait, or when it was first noticed
     */
    public record Entry(
            long number,
            String effect,
            boolean isGeneral,
            @Nullable Mark cause,
            @Nullable Object action,
            Status status,
            long seenAt,
            @Nullable Long startedAt,
            @Nullable Long endedAt,
            @Nullable Throwable failure) {

        Entry with(Status next, long now) {
            Long started = next == Status.RUNNING ? Long.valueOf(now) : startedAt;
            Long end = next == Status.RUNNING || next == Status.WAITING ? null : now;
            return new Entry(number, effect, isGeneral, cause, action, next, seenAt, started, end, failure);
        }

        Entry with(Throwable thrown) {
            return new Entry(number, effect, isGeneral, cause, action, status, seenAt, startedAt, endedAt, thrown);
        }
    }

    /** A function that finds a run's action in the history. */
    interface Causes extends Function<StoreMonitor.Run, @Nullable Mark> {}

    synchronized void note(StoreMonitor.Run run, Status status, Causes causes) {
        long now = System.nanoTime();
        Entry known = open.get(run);
        Entry entry = (known != null ? known : first(run, causes, now)).with(status, now);
        if (entry.endedAt == null) {
            open.put(run, entry);
            return;
        }
        open.remove(run);
        Deque<Entry> ofEffect = ended.computeIfAbsent(entry.effect, name -> new ArrayDeque<>());
        ofEffect.add(entry);
        if (ofEffect.size() > ENDED_FOR_EACH_EFFECT) {
            ofEffect.remove();
        }
        if (ended.size() > EFFECTS) {
            ended.remove(ended.keySet().iterator().next());
        }
    }

    synchronized void noteFailure(StoreMonitor.Run run, Throwable failure) {
        open.computeIfPresent(run, (same, entry) -> entry.with(failure));
    }

    /** A run that began before the inspector, or has just ended, is looked up anew. */
    synchronized @Nullable Mark causeOf(StoreMonitor.Run run, Causes causes) {
        Entry known = open.get(run);
        return known != null ? known.cause : causes.apply(run);
    }

    private Entry first(StoreMonitor.Run run, Causes causes, long now) {
        StoreMonitor.EffectStats effect = run.effect();
        return new Entry(
                ++count,
                effect.name(),
                effect.isGeneral(),
                causes.apply(run),
                run.action().getOrNull(),
                Status.WAITING,
                now,
                null,
                null,
                null);
    }

    /** Nobody will tell of their ends. */
    synchronized void forgetOpen() {
        open.clear();
    }

    /** Oldest first. */
    public List<Entry> entries() {
        List<Entry> all;
        synchronized (this) {
            all = new ArrayList<>(open.values());
            ended.values().forEach(all::addAll);
        }
        all.sort(Comparator.comparingLong(Entry::number));
        return all;
    }
}
