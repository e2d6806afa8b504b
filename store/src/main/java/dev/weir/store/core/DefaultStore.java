package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Places;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.Middleware;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreView;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.ErrorReporter;
import dev.weir.store.delivery.Probes;
import dev.weir.store.delivery.StackReserve;
import dev.weir.store.effects.EffectHost;
import dev.weir.store.effects.EffectSpec;
import dev.weir.store.effects.Emitter;
import dev.weir.store.effects.Observers;
import dev.weir.store.effects.OneOffs;
import dev.weir.store.effects.RunningEffect;
import dev.weir.store.probe.Probe;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Scheduler;

/** Puts the parts of a store together: middleware, then the committer, then delivery. */
public final class DefaultStore<S, A> implements Store<S, A> {
    final Delivery delivery;
    final Committer<S, A> committer;

    private final List<Middleware<S, A>> middlewares;
    private final Plugins<S, A> plugins;
    private final Gate<S, A> gate;
    private final Observers observers;
    private final EffectHost<S, A> effectHost = new Effects();
    private final OneOffs<S, A> oneOffs;
    private final int effectBuffer;

    /** Null if there is no middleware. */
    private final @Nullable Consumer<A> dispatchChain;

    private DefaultStore(
            StoreSettings<S, A> settings,
            Plugins<S, A> plugins,
            S initial,
            ErrorReporter errors,
            Probes probes,
            @Nullable Consumer<Offer<A>> orderer) {
        this.middlewares = settings.middlewares().toJavaList();
        this.plugins = plugins;
        this.effectBuffer = settings.effectBuffer();
        this.delivery = new Delivery(initial, settings.delivery(), errors, probes);
        this.observers = new Observers(delivery);
        this.committer = new Committer<>(settings.reducer(), plugins, delivery, observers);
        this.gate = orderer == null ? committer : new Relay<>(committer, delivery, orderer);
        this.oneOffs = new OneOffs<>(effectHost);
        this.dispatchChain = middlewares.isEmpty() ? null : chainEndingIn(gate::commit, null);
    }

    /** With an orderer, it is a {@link Replica}. */
    static <S, A> DefaultStore<S, A> start(StoreSettings<S, A> settings, @Nullable Consumer<Offer<A>> orderer) {
        Probes probes = new Probes();
        ErrorReporter errors = new ErrorReporter(settings.delivery().errors(), probes);
        Plugins<S, A> plugins = new Plugins<>(settings.plugins().toJavaList(), errors);
        plugins.requireFree();
        DefaultStore<S, A> store = null;
        try {
            if (orderer != null) {
                Replica.requireNoSupplierOfState(settings.plugins());
            }
            store = new DefaultStore<>(
                    settings, plugins, plugins.initialState(settings.initial()), errors, probes, orderer);
            plugins.start(store.new PluginHost());
            store.committer.open();
            store.startEffects(settings.effects());
            return store;
        } catch (RuntimeException | Error failure) {
            if (store != null) {
                store.close();
            } else {
                plugins.close(false);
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
        Places.noteUse(selector);
        return new Subscribing<>(subscriber -> delivery.subscribe(subscriber, erased, scheduler));
    }

    @Override
    public Flux<Transition<S, A>> transitions() {
        return new Subscribing<>(delivery::subscribeToTransitions);
    }

    @Override
    public void dispatch(A action) {
        Require.notNull(action, "dispatch", "the action");
        if (dispatchChain == null) {
            gate.commit(action);
        } else {
            committer.requireUsable("dispatch");
            StackReserve.pass(action, dispatchChain);
        }
    }

    @Override
    public void dispatchAll(Iterable<? extends A> actions) {
        committer.requireUsable("dispatchAll");
        gate.commitAll(passedByMiddleware(Require.noNulls(actions, "dispatchAll", "an action")));
    }

    List<A> passedByMiddleware(List<A> actions) {
        if (middlewares.isEmpty()) {
            return actions;
        }
        Batch<A> batch = new Batch<>(gate::commit);
        try {
            StackReserve.pass(actions, all -> all.forEach(chainEndingIn(batch::add, null)));
        } finally {
            batch.seal();
        }
        return batch.actions();
    }

    private Consumer<A> chainEndingIn(Consumer<A> end, @Nullable Emitter emitter) {
        Consumer<A> chain = end;
        for (int i = middlewares.size() - 1; i >= 0; i--) {
            Middleware<S, A> middleware = middlewares.get(i);
            Consumer<A> inner = chain;
            Consumer<A> next = action -> inner.accept(Require.notNull(action, "a middleware's next", "the action"));
            chain = action -> pass(action, middleware, next, emitter);
        }
        return chain;
    }

    /** For the test kit. */
    public boolean isAtRest() {
        return delivery.isAtRest();
    }

    private void pass(A action, Middleware<S, A> middleware, Consumer<A> next, @Nullable Emitter emitter) {
        try {
            middleware.handle(action, this, next);
        } catch (RuntimeException failure) {
            Probe<S, A> probe = delivery.probe();
            if (probe != null) {
                probe.onMiddlewareFailure(action, failure, Emitter.runOf(emitter));
            }
            throw failure;
        }
    }

    @Override
    public void replaceReducer(Reducer<S, A> reducer) {
        committer.replaceReducer(Require.notNull(reducer, "replaceReducer", "the reducer"));
    }

    @Override
    public <T extends A> Disposable addEffect(
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>handler(EffectSpec.nameFor(type), type, overlap, handler));
    }

    @Override
    public Disposable addEffect(Effect<S, A> effect) {
        return add(EffectSpec.general(EffectSpec.nameFor(effect), effect));
    }

    @Override
    public <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>handler(name, type, overlap, handler));
    }

    @Override
    public <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            Overlap overlap,
            Function<? super T, ?> key,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>keyed(name, type, overlap, key, handler));
    }

    @Override
    public Disposable addEffect(String name, Effect<S, A> effect) {
        return add(EffectSpec.general(name, effect));
    }

    @Override
    public <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
        return add(EffectSpec.<S, A, T>typed(name, type, pipeline));
    }

    private Disposable add(EffectSpec<S, A> spec) {
        committer.requireUsable("addEffect");
        StackReserve.require();
        return startEffects(Vector.of(spec));
    }

    /** Starts them as one, so that each hears what the others emit at once. */
    private Disposable startEffects(Vector<EffectSpec<S, A>> specs) {
        List<RunningEffect> effects =
                specs.map(spec -> spec.create(effectHost, effectBuffer)).toJavaList();
        effects.forEach(effect -> observers.list(effect.stats()));
        Disposable listening = listen(effects);
        return Disposables.composite(() -> {
            listening.dispose();
            delivery.execute(() -> effects.forEach(effect -> observers.unlist(effect.stats())));
        });
    }

    private Disposable listen(List<? extends CommitListener> listeners) {
        if (!listeners.isEmpty()) {
            delivery.listen(listeners);
            delivery.drain();
        }
        return Disposables.composite(() -> listeners.forEach(delivery::stopListening));
    }

    @Override
    public Mono<Void> run(Function<? super StoreView<S>, ? extends Publisher<? extends A>> work) {
        return oneOffs.run(Require.notNull(work, "run", "the work"));
    }

    @Override
    public StoreMonitor monitor() {
        return new DefaultMonitor<>(delivery, observers, committer, plugins.list());
    }

    @Override
    public void close() {
        delivery.lock.requireNotHeld("close");
        if (!plugins.isEmpty() || delivery.wantsTransitions()) {
            StackReserve.require();
        }
        try {
            oneOffs.close();
        } finally {
            committer.close();
            try {
                delivery.drain();
            } finally {
                // A plugin that is closing may be waiting for the thread of a callback.
                plugins.close(!delivery.isInCallback() && !delivery.isInErrorHandler());
            }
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
                delivery.lock.requireNotHeld("subscribe");
            } catch (IllegalStateException refusal) {
                Operators.error(subscriber, refusal);
                return;
            }
            subscribe.accept(Erased.cast(subscriber));
        }
    }

    private final class Effects implements EffectHost<S, A> {
        @Override
        public Delivery delivery() {
            return delivery;
        }

        @Override
        public StoreView<S> liveView() {
            return plugins.isEmpty() ? DefaultStore.this : new LiveView<>(committer, delivery);
        }

        @Override
        public Consumer<A> dispatcher(Emitter emitter) {
            return chainEndingIn(action -> gate.commitOutput(action, emitter), emitter);
        }

        @Override
        public boolean hasMiddleware() {
            return !middlewares.isEmpty();
        }

        @Override
        public Observers observers() {
            return observers;
        }
    }

    private final class PluginHost implements Plugin.Host<S, A> {
        @Override
        public Store<S, A> store() {
            return DefaultStore.this;
        }

        @Override
        public void atomically(Consumer<Plugin.Control<S, A>> work) {
            gate.atomically(Require.notNull(work, "atomically", "the work"));
        }

        @Override
        public void report(Throwable failure) {
            delivery.report(Require.notNull(failure, "report", "the failure"));
        }
    }
}
