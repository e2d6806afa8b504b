package dev.weir.spring;

import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Opens, counts the users of, and closes the stores of a {@link KeyedStores}.
 *
 * <p>This object's monitor guards the books, and nothing slow or foreign runs under it. A store without users is idle.
 * When its time is up, or too many are idle, it is examined while it can still be taken: it must have no work under way,
 * its {@link Grace} must be over, and a flush must succeed. If nobody has taken it meanwhile, it is marked as closing, as
 * is one that somebody else has closed. Whoever asks from then on gets a new entry, which opens only once the old one is
 * gone and has unlocked its folder.
 *
 * <p>A store that fails the examination is held apart from the idle ones until the next sweep. Among them it would be
 * examined again at once.
 *
 * <p>A factory may wait for another key, while all the opening threads do the same. So it opens that store itself, unless
 * somebody has begun to, and closing has threads of its own.
 */
final class StorePool<K, S, A> implements StoreGroup {
    private static final int SWEEPS_IN_IDLE_TIME = 4;
    private static final int THREADS = 16;
    private static final int THREAD_IDLE_SECONDS = 30;

    private static final ThreadLocal<@Nullable Object> BEING_MADE = new ThreadLocal<>();

    private final Function<? super K, ? extends Store<S, A>> factory;
    private final int maxIdle;
    private final Grace grace;
    private final Disposable sweeping;

    /** Not Reactor's shared ones: a flush signals there, and a thousand closing stores would stand in its way. */
    private final Scheduler opening = newThreads("weir-stores-open");

    private final Scheduler shutting = newThreads("weir-stores-close");

    private final Map<K, Entry> entries = new HashMap<>();
    private final Set<Entry> idle = new LinkedHashSet<>();
    private final Set<Entry> held = new HashSet<>();
    private final List<Consumer<StoreMonitor>> watchers = new ArrayList<>();
    private long sweeps;
    private boolean closed;

    private final class Entry {
        final K key;
        final CompletableFuture<Boolean> unlocked;
        final AtomicBoolean begun = new AtomicBoolean();
        final CompletableFuture<Store<S, A>> opened = new CompletableFuture<>();
        final CompletableFuture<Boolean> gone = new CompletableFuture<>();

        @Nullable
        Store<S, A> store;

        @Nullable
        StoreMonitor monitor;

        /** The factory's own subscriptions. */
        int ownStreams;

        /** The opening counts as one, since it outlasts a user who cancels. */
        int users = 1;

        /** Null before it has been idle. */
        Grace.@Nullable Period unused;

        long takings;
        long idleSince;
        boolean closing;

        Entry(K key, CompletableFuture<Boolean> unlocked) {
            this.key = key;
            this.unlocked = unlocked;
        }

        boolean isStoreClosed() {
            return StoreGroup.isClosed(monitor);
        }
    }

    StorePool(Function<? super K, ? extends Store<S, A>> factory, Duration idleTime, int maxIdle, Scheduler timer) {
        this.factory = factory;
        this.maxIdle = maxIdle;
        this.grace = new Grace(idleTime, timer);
        long millis = Math.max(1, TimeUnit.MILLISECONDS.convert(idleTime) / SWEEPS_IN_IDLE_TIME);
        this.sweeping = timer.schedulePeriodically(this::sweep, millis, millis, TimeUnit.MILLISECONDS);
    }

    private static Scheduler newThreads(String name) {
        return Schedulers.newBoundedElastic(THREADS, Integer.MAX_VALUE, name, THREAD_IDLE_SECONDS, true);
    }

    <T> Flux<T> use(K key, Function<? super Store<S, A>, ? extends Publisher<? extends T>> work) {
        return Flux.using(
                () -> take(key), entry -> Mono.fromFuture(entry.opened, true).flatMapMany(work), this::release);
    }

    private Entry take(K key) {
        Entry entry;
        boolean isNew;
        synchronized (this) {
            if (closed) {
                throw new DispatchRefusedException(
                        "KeyedStores: they are closed. Stop whatever uses them before you close them.");
            }
            Entry last = entries.get(key);
            if (last != null && last.isStoreClosed()) {
                retire(last);
            }
            entry = last != null && !last.closing
                    ? last
                    : new Entry(key, last == null ? CompletableFuture.completedFuture(true) : last.gone);
            isNew = entry != last;
            entries.put(key, entry);
            idle.remove(entry);
            held.remove(entry);
            entry.users++;
            entry.takings++;
        }
        if (keyBeingMade() != null) {
            entry.unlocked.join();
            open(entry);
        } else if (isNew) {
            after(entry.unlocked, opening, () -> open(entry));
        }
        return entry;
    }

    /** The key whose factory is running on this thread. */
    static @Nullable Object keyBeingMade() {
        return BEING_MADE.get();
    }

    private Store<S, A> make(K key) {
        Object outer = keyBeingMade();
        BEING_MADE.set(key);
        try {
            return Require.notNull(factory.apply(key), "KeyedStores", "what the factory returned");
        } finally {
            BEING_MADE.set(outer);
        }
    }

    private void open(Entry entry) {
        if (entry.begun.getAndSet(true)) {
            return;
        }
        try {
            Store<S, A> store = make(entry.key);
            entry.store = store;
            StoreMonitor monitor = store.monitor();
            List<Consumer<StoreMonitor>> told;
            synchronized (this) {
                entry.monitor = monitor;
                told = List.copyOf(watchers);
            }
            told.forEach(watcher -> watcher.accept(monitor));
            entry.ownStreams = monitor.streams();
            release(entry);
            entry.opened.complete(store);
        } catch (Throwable failure) {
            shut(entry);
            entry.opened.completeExceptionally(Failures.answerable("Making a keyed store", failure));
        }
    }

    private void release(Entry entry) {
        List<Runnable> examinations;
        synchronized (this) {
            if (--entry.users > 0 || entry.closing) {
                return;
            }
            if (entry.isStoreClosed()) {
                retire(entry);
                return;
            }
            entry.idleSince = sweeps;
            entry.unused = grace.new Period(Objects.requireNonNull(entry.monitor));
            idle.add(entry);
            examinations = takeDue();
        }
        examinations.forEach(Runnable::run);
    }

    private void sweep() {
        List<Runnable> examinations;
        synchronized (this) {
            sweeps++;
            entries.values().stream().filter(Entry::isStoreClosed).forEach(this::retire);
            examinations = takeDue();
            held.forEach(entry -> examinations.add(examinationOf(entry)));
            held.clear();
        }
        examinations.forEach(Runnable::run);
    }

    private List<Runnable> takeDue() {
        List<Runnable> examinations = new ArrayList<>();
        for (Iterator<Entry> eldest = idle.iterator(); eldest.hasNext(); ) {
            Entry entry = eldest.next();
            if (idle.size() <= maxIdle && sweeps - entry.idleSince <= SWEEPS_IN_IDLE_TIME) {
                break;
            }
            examinations.add(examinationOf(entry));
            eldest.remove();
        }
        return examinations;
    }

    private Runnable examinationOf(Entry entry) {
        long takings = entry.takings;
        StoreMonitor monitor = Objects.requireNonNull(entry.monitor);
        Grace.Period unused = Objects.requireNonNull(entry.unused);
        boolean crowded = idle.size() + held.size() > maxIdle;
        return () -> {
            Mono<Boolean> mayClose = !unused.isOver(crowded) || isBusy(monitor, entry.ownStreams)
                    ? Mono.just(false)
                    : Saving.flush(monitor).thenReturn(true).onErrorReturn(false); // The store reports the failure.
            mayClose.subscribe(verdict -> decide(entry, takings, unused, verdict));
        };
    }

    /** A stream that has escaped from {@code use} counts too, unless it could be one that a general effect keeps for life. */
    private static boolean isBusy(StoreMonitor store, int ownStreams) {
        List<StoreMonitor.EffectStats> effects = store.effects();
        return store.backlog() > 0
                || effects.stream().anyMatch(effect -> !effect.isGeneral() && effect.running() + effect.waiting() > 0)
                || (store.streams() > ownStreams && effects.stream().noneMatch(StoreMonitor.EffectStats::isGeneral));
    }

    private void decide(Entry entry, long takings, Grace.Period unused, boolean mayClose) {
        synchronized (this) {
            if (entry.takings != takings || entry.closing) {
                return;
            }
            if (!mayClose) {
                held.add(entry);
                return;
            }
            entry.closing = true;
        }
        after(entry.opened, shutting, () -> {
            unused.reportEnd();
            shut(entry);
        });
    }

    /** The caller holds the monitor. */
    private void retire(Entry entry) {
        if (!entry.closing) {
            entry.closing = true;
            idle.remove(entry);
            held.remove(entry);
            after(entry.opened, shutting, () -> shut(entry));
        }
    }

    private void shut(Entry entry) {
        try {
            if (entry.store != null) {
                entry.store.close();
            }
        } finally {
            synchronized (this) {
                entries.remove(entry.key, entry);
            }
            entry.gone.complete(true);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The work settles the entry's own futures.
    private static void after(CompletableFuture<?> event, Scheduler threads, Runnable work) {
        event.whenComplete((value, failure) -> threads.schedule(work));
    }

    /** Completes once the key's store of now, if there is one, is gone. */
    synchronized CompletableFuture<Boolean> evict(K key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return CompletableFuture.completedFuture(true);
        }
        retire(entry);
        return entry.gone;
    }

    void close() {
        List<K> keys;
        synchronized (this) {
            closed = true;
            keys = List.copyOf(entries.keySet());
        }
        sweeping.dispose();
        CompletableFuture.allOf(keys.stream().map(this::evict).toArray(CompletableFuture<?>[]::new))
                .join();
        Mono.when(opening.disposeGracefully(), shutting.disposeGracefully()).subscribe();
    }

    @Override
    public synchronized List<StoreMonitor> stores() {
        return entries.values().stream()
                .map(entry -> entry.monitor)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public void watch(Consumer<StoreMonitor> watcher) {
        List<StoreMonitor> earlier;
        synchronized (this) {
            watchers.add(watcher);
            earlier = stores();
        }
        earlier.forEach(watcher);
    }
}
