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
 * and a flush must succeed. If nobody has taken it meanwhile, it is marked as closing. Whoever asks from then on gets a
 * new entry, which opens only once the old one is gone and has unlocked its folder.
 *
 * <p>A store that fails the examination is held apart from the idle ones until the next sweep. Among them it would be
 * examined again at once.
 */
final class StorePool<K, S, A> implements StoreGroup {
    private static final int SWEEPS_IN_IDLE_TIME = 4;
    private static final int THREADS = 16;
    private static final int THREAD_IDLE_SECONDS = 30;

    private final Function<? super K, ? extends Store<S, A>> factory;
    private final int maxIdle;
    private final Disposable sweeping;

    /** Not Reactor's shared ones: a flush signals there, and a thousand closing stores would stand in its way. */
    private final Scheduler threads =
            Schedulers.newBoundedElastic(THREADS, Integer.MAX_VALUE, "weir-stores", THREAD_IDLE_SECONDS, true);

    private final Map<K, Entry> entries = new HashMap<>();
    private final Set<Entry> idle = new LinkedHashSet<>();
    private final Set<Entry> held = new HashSet<>();
    private final List<Consumer<StoreMonitor>> watchers = new ArrayList<>();
    private long sweeps;
    private boolean closed;

    private final class Entry {
        final K key;
        final CompletableFuture<Store<S, A>> opened = new CompletableFuture<>();
        final CompletableFuture<Boolean> gone = new CompletableFuture<>();

        @Nullable
        Store<S, A> store;

        /** The factory's own subscriptions. */
        int ownStreams;

        /** The first user, and the opening, which outlasts a user who cancels. */
        int users = 2;

        long takings;
        long idleSince;
        boolean closing;

        Entry(K key) {
            this.key = key;
        }
    }

    StorePool(Function<? super K, ? extends Store<S, A>> factory, Duration idleTime, int maxIdle, Scheduler timer) {
        this.factory = factory;
        this.maxIdle = maxIdle;
        long millis = Math.max(1, TimeUnit.MILLISECONDS.convert(idleTime) / SWEEPS_IN_IDLE_TIME);
        this.sweeping = timer.schedulePeriodically(this::sweep, millis, millis, TimeUnit.MILLISECONDS);
    }

    <T> Flux<T> use(K key, Function<? super Store<S, A>, ? extends Publisher<? extends T>> work) {
        return Flux.using(
                () -> take(key), entry -> Mono.fromFuture(entry.opened, true).flatMapMany(work), this::release);
    }

    private Entry take(K key) {
        Entry entry;
        Entry last;
        synchronized (this) {
            if (closed) {
                throw new DispatchRefusedException(
                        "KeyedStores: they are closed. Stop whatever uses them before you close them.");
            }
            last = entries.get(key);
            if (last != null && !last.closing) {
                idle.remove(last);
                held.remove(last);
                last.users++;
                last.takings++;
                return last;
            }
            entry = new Entry(key);
            entries.put(key, entry);
        }
        after(last == null ? CompletableFuture.completedFuture(true) : last.gone, () -> open(entry));
        return entry;
    }

    private void open(Entry entry) {
        try {
            Store<S, A> store = Require.notNull(factory.apply(entry.key), "KeyedStores", "what the factory returned");
            List<Consumer<StoreMonitor>> told;
            synchronized (this) {
                entry.store = store;
                told = List.copyOf(watchers);
            }
            told.forEach(watcher -> watcher.accept(store.monitor()));
            entry.ownStreams = store.monitor().streams();
            release(entry);
            entry.opened.complete(store);
        } catch (Throwable failure) {
            shut(entry);
            entry.opened.completeExceptionally(failure);
        }
    }

    private void release(Entry entry) {
        List<Runnable> examinations;
        synchronized (this) {
            if (--entry.users > 0 || closed) {
                return;
            }
            entry.idleSince = sweeps;
            idle.add(entry);
            examinations = takeDue();
        }
        examinations.forEach(Runnable::run);
    }

    private void sweep() {
        List<Runnable> examinations;
        synchronized (this) {
            sweeps++;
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
            eldest.remove();
            examinations.add(examinationOf(entry));
        }
        return examinations;
    }

    private Runnable examinationOf(Entry entry) {
        long takings = entry.takings;
        Store<S, A> store = Objects.requireNonNull(entry.store);
        return () -> {
            StoreMonitor monitor = store.monitor();
            Mono<Boolean> mayClose = isBusy(monitor, entry.ownStreams)
                    ? Mono.just(false)
                    : Saving.flush(monitor).thenReturn(true).onErrorReturn(false); // The store reports the failure.
            mayClose.subscribe(verdict -> decide(entry, takings, verdict));
        };
    }

    /** A stream that has escaped from {@code use} counts too, unless it could be one that a general effect keeps for life. */
    private static boolean isBusy(StoreMonitor store, int ownStreams) {
        List<StoreMonitor.EffectStats> effects = store.effects();
        return store.backlog() > 0
                || effects.stream()
                        .anyMatch(effect -> effect.waiting() > 0 || (!effect.isGeneral() && effect.running() > 0))
                || (store.streams() > ownStreams && effects.stream().noneMatch(StoreMonitor.EffectStats::isGeneral));
    }

    private void decide(Entry entry, long takings, boolean mayClose) {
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
        after(entry.opened, () -> shut(entry));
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
    private void after(CompletableFuture<?> event, Runnable work) {
        event.whenComplete((value, failure) -> threads.schedule(work));
    }

    void close() {
        List<Entry> all;
        List<Entry> stillOpen;
        synchronized (this) {
            closed = true;
            all = List.copyOf(entries.values());
            stillOpen = all.stream().filter(entry -> !entry.closing).toList();
            stillOpen.forEach(entry -> entry.closing = true);
            idle.clear();
            held.clear();
        }
        sweeping.dispose();
        stillOpen.forEach(entry -> after(entry.opened, () -> shut(entry)));
        all.forEach(entry -> entry.gone.join());
        threads.disposeGracefully().subscribe();
    }

    @Override
    public synchronized List<StoreMonitor> stores() {
        return entries.values().stream()
                .map(entry -> entry.store)
                .filter(Objects::nonNull)
                .map(Store::monitor)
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
