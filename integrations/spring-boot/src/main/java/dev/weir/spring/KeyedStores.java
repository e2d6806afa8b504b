package dev.weir.spring;

import dev.weir.selectors.support.Require;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * One store for each key, such as a user or a document. It is made on first use, and closed when it has been idle. Every
 * method is safe to call from any thread, and only {@link #close} blocks.
 *
 * <pre>{@code
 * KeyedStores<String, Cart, Action> carts = KeyedStores.of(user -> Store.builder(Cart.EMPTY, Cart::reduce)
 *         .plugin(Persistence.open(KeyedStores.folder(root, user), Cart.class))
 *         .build());
 * }</pre>
 *
 * <p>The factory runs on one of 16 threads that may block, also for another key. It never runs for a key whose last store is still closing. If it
 * throws, those who were waiting fail with that, and the next use tries again.
 *
 * <p>A store stays open while a {@code Mono} or {@code Flux} from here is subscribed to, while an effect with an {@code
 * Overlap} is working on an action, and while it cannot save. A store that is not saved loses its state when it closes.
 *
 * <p>A general effect does not show whether it is at work. So a store that has one also stays open until it has committed
 * nothing for {@link Builder#closeAfter}, and at least a minute; beyond {@link Builder#maxIdle}, for just that minute. Ten
 * such times after its last use it closes anyway. The log names the effects that are cancelled.
 *
 * @param <K> the key, which is compared by {@code equals}
 * @param <S> the state
 * @param <A> the actions
 */
public final class KeyedStores<K, S, A> implements AutoCloseable {
    /** A factory that hands out closed stores must not be asked for ever. */
    private static final int MAX_REOPENINGS = 16;

    final StorePool<K, S, A> pool;

    KeyedStores(StorePool<K, S, A> pool) {
        this.pool = pool;
    }

    /** Stores with the default options. */
    public static <K, S, A> KeyedStores<K, S, A> of(Function<? super K, ? extends Store<S, A>> factory) {
        return builder().build(factory);
    }

    /** Starts the options. */
    public static Builder builder() {
        return new Builder(Duration.ofMinutes(5), 1_000);
    }

    /**
     * The folder for a key, directly under the root. Any text is safe, such as {@code ../x} or {@code CON}, and different
     * keys get different folders, also on a file system that ignores case. A key's folder is the same in every release.
     */
    public static Path folder(Path root, String key) {
        return Require.notNull(root, "KeyedStores.folder", "the root")
                .resolve(FolderNames.of(Require.notNull(key, "KeyedStores.folder", "the key")));
    }

    /**
     * For each subscriber, dispatches the action and, if the store has a {@code Persistence} plugin, waits until that has
     * saved it. It fails as the dispatch or the flush does. After a failed flush the action stands, and is saved later.
     */
    public Mono<Void> dispatchAndSave(K key, A action) {
        Require.notNull(action, "dispatchAndSave", "the action");
        return dispatchAndSave(key, action, MAX_REOPENINGS);
    }

    private Mono<Void> dispatchAndSave(K key, A action, int reopenings) {
        return use(key, store -> {
                    try {
                        store.dispatch(action);
                    } catch (DispatchRefusedException refused) {
                        if (reopenings == 0 || !StoreGroup.isClosed(store.monitor())) {
                            throw refused;
                        }
                        // It was evicted or closed since it was handed out, and the next use makes a new one.
                        return dispatchAndSave(key, action, reopenings - 1);
                    }
                    return Saving.flush(store.monitor());
                })
                .then();
    }

    /** For each subscriber, the key's state at that time. */
    public Mono<S> state(K key) {
        return use(key, store -> Mono.just(store.state())).single();
    }

    /** The stream of {@link Store#select(Function)} for the key's store. */
    public <R> Flux<R> select(K key, Function<? super S, ? extends R> selector) {
        Require.notNull(selector, "select", "the selector");
        return use(key, store -> store.select(selector));
    }

    /**
     * For each subscriber, gives the key's store to the work, and keeps it open until the work's publisher has ended or is
     * cancelled. The work must not keep the store. If it closes it, the next use makes a new one. It runs on the subscribing thread if the store is
     * open, and else on the factory's, so it must not block. What it throws fails the stream.
     */
    public <T> Flux<T> use(K key, Function<? super Store<S, A>, ? extends Publisher<? extends T>> work) {
        return pool.use(Require.notNull(key, "KeyedStores", "the key"), Require.notNull(work, "use", "the work"));
    }

    /**
     * For each subscriber, closes the key's store if it is open, even under its streams, as before a user's folder is
     * deleted. It completes once the folder is unlocked. The next use makes a new store.
     */
    public Mono<Void> evict(K key) {
        Require.notNull(key, "evict", "the key");
        return Mono.fromFuture(() -> pool.evict(key), true)
                .publishOn(Schedulers.boundedElastic())
                .then();
    }

    /**
     * Closes every store, which completes its streams, and waits for that. Later use fails with a {@link
     * DispatchRefusedException}. Spring calls it for a bean.
     */
    @Override
    public void close() {
        pool.close();
    }

    /** Immutable options. Each method returns a new builder. */
    public static final class Builder {
        private final Duration idleTime;
        private final int maxIdle;

        private Builder(Duration idleTime, int maxIdle) {
            this.idleTime = idleTime;
            this.maxIdle = maxIdle;
        }

        /** Closes a store that nobody has used for this long, or up to a quarter longer. The default is 5 minutes. */
        public Builder closeAfter(Duration idle) {
            return new Builder(Require.positive(idle, "closeAfter"), maxIdle);
        }

        /**
         * Keeps at most this many unused stores open, and closes the longest unused first. The default is 1,000. Each open
         * store holds its state and, if it is saved, one file handle. Those in use are not limited.
         */
        public Builder maxIdle(int stores) {
            return new Builder(idleTime, Require.atLeast(0, stores, "maxIdle"));
        }

        /** Returns the {@code KeyedStores}. The factory must make a new store each time. */
        public <K, S, A> KeyedStores<K, S, A> build(Function<? super K, ? extends Store<S, A>> factory) {
            return new KeyedStores<>(new StorePool<>(
                    Require.notNull(factory, "KeyedStores", "the factory"), idleTime, maxIdle, Schedulers.parallel()));
        }
    }
}
