package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Middleware;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Scheduler;

/** Puts the parts of a store together: middleware, then the committer, then delivery. */
public final class DefaultStore<S, A> implements Store<S, A> {
    private final List<Middleware<S, A>> middlewares;
    private final Plugins<S, A> plugins;
    private final Delivery delivery;
    private final Committer<S, A> committer;

    /** Null if there is no middleware. */
    private final @Nullable Consumer<A> dispatchChain;

    private DefaultStore(StoreSettings<S, A> settings, Plugins<S, A> plugins, S initial) {
        this.middlewares = settings.middlewares().toJavaList();
        this.plugins = plugins;
        this.delivery = new Delivery(initial, settings.delivery());
        this.committer = new Committer<>(settings.reducer(), plugins, delivery);
        this.dispatchChain = middlewares.isEmpty() ? null : chainEndingIn(committer::commit);
    }

    static <S, A> Store<S, A> start(StoreSettings<S, A> settings) {
        Plugins<S, A> plugins = new Plugins<>(
                settings.plugins().toJavaList(), settings.delivery().errors());
        DefaultStore<S, A> store = null;
        try {
            store = new DefaultStore<>(settings, plugins, plugins.initialState(settings.initial()));
            plugins.start(store.new PluginHost());
            store.committer.open();
            return store;
        } catch (RuntimeException | Error failure) {
            if (store != null) {
                store.close();
            } else {
                plugins.close();
            }
            throw failure;
        }
    }

    @Override
    public S state() {
        return Erased.cast(delivery.shown());
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector) {
        return stream(selector, null);
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler) {
        return stream(selector, Require.notNull(scheduler, "select", "the scheduler"));
    }

    private <R> Flux<R> stream(Function<? super S, ? extends R> selector, @Nullable Scheduler scheduler) {
        Function<Object, ?> erased = Erased.cast(Require.notNull(selector, "select", "the selector"));
        return new Subscribing<>(subscriber -> delivery.subscribe(subscriber, erased, scheduler));
    }

    @Override
    public Flux<Transition<S, A>> transitions() {
        return new Subscribing<>(subscriber -> delivery.subscribeToTransitions(subscriber, committer::betweenCommits));
    }

    @Override
    public void dispatch(A action) {
        Require.notNull(action, "dispatch", "the action");
        if (dispatchChain == null) {
            committer.commit(action);
        } else {
            committer.requireUsable("dispatch");
            dispatchChain.accept(action);
        }
    }

    @Override
    public void dispatchAll(Iterable<? extends A> actions) {
        committer.requireUsable("dispatchAll");
        List<A> given = new ArrayList<>();
        for (A action : Require.notNull(actions, "dispatchAll", "the collection")) {
            given.add(Require.notNull(action, "dispatchAll", "an action"));
        }
        committer.commitAll(middlewares.isEmpty() ? given : passedByMiddleware(given));
    }

    private List<A> passedByMiddleware(List<A> actions) {
        Batch<A> batch = new Batch<>(committer::commit);
        try {
            actions.forEach(chainEndingIn(batch::add));
        } finally {
            batch.seal();
        }
        return batch.actions();
    }

    private Consumer<A> chainEndingIn(Consumer<A> end) {
        Consumer<A> chain = end;
        for (int i = middlewares.size() - 1; i >= 0; i--) {
            Middleware<S, A> middleware = middlewares.get(i);
            Consumer<A> inner = chain;
            Consumer<A> next = action -> inner.accept(Require.notNull(action, "a middleware's next", "the action"));
            chain = action -> middleware.handle(action, this, next);
        }
        return chain;
    }

    @Override
    public void replaceReducer(Reducer<S, A> reducer) {
        committer.replaceReducer(Require.notNull(reducer, "replaceReducer", "the reducer"));
    }

    @Override
    public void close() {
        if (committer.close()) {
            plugins.close();
        }
    }

    /** A stream of this store, which refuses a subscriber that it would have to call under the lock. */
    private final class Subscribing<T> extends Flux<T> {
        private final Consumer<CoreSubscriber<Object>> subscribe;

        Subscribing(Consumer<CoreSubscriber<Object>> subscribe) {
            this.subscribe = subscribe;
        }

        @Override
        public void subscribe(CoreSubscriber<? super T> subscriber) {
            try {
                committer.requireOutsideLock("subscribe");
            } catch (IllegalStateException refusal) {
                Operators.error(subscriber, refusal);
                return;
            }
            subscribe.accept(Erased.cast(subscriber));
        }
    }

    private final class PluginHost implements Plugin.Host<S, A> {
        @Override
        public Store<S, A> store() {
            return DefaultStore.this;
        }

        @Override
        public void atomically(Consumer<Plugin.Control<S, A>> work) {
            committer.atomically(Require.notNull(work, "atomically", "the work"));
        }

        @Override
        public void report(Throwable failure) {
            delivery.report(Require.notNull(failure, "report", "the failure"));
        }
    }
}
