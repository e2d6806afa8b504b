package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.Middleware;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.store.delivery.DeliverySettings;
import dev.weir.store.effects.EffectSpec;
import dev.weir.store.structure.MutationCheck;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/** The builder: everything that a store is made from. */
public record StoreSettings<S, A>(
        S initial,
        Reducer<S, A> reducer,
        Vector<Middleware<S, A>> middlewares,
        Vector<Plugin<S, A>> plugins,
        Vector<EffectSpec<S, A>> effects,
        int effectBuffer,
        DeliverySettings delivery)
        implements Store.Builder<S, A> {

    private static final int DEFAULT_EFFECT_BUFFER = 65_536;

    public static <S, A> Store.Builder<S, A> of(S initial, Reducer<S, A> reducer, Vector<EffectSpec<S, A>> effects) {
        return new StoreSettings<>(
                Require.notNull(initial, "creating a store", "the initial state"),
                Require.notNull(reducer, "creating a store", "the reducer"),
                Vector.empty(),
                Vector.empty(),
                effects,
                DEFAULT_EFFECT_BUFFER,
                DeliverySettings.DEFAULTS);
    }

    @Override
    public Store.Builder<S, A> middleware(Middleware<S, A> middleware) {
        Require.notNull(middleware, "middleware", "the middleware");
        return new StoreSettings<>(
                initial, reducer, middlewares.append(middleware), plugins, effects, effectBuffer, delivery);
    }

    /** Puts the middleware before all others, so that the test kit sees each dispatch begin. */
    public Store.Builder<S, A> middlewareFirst(Middleware<S, A> first) {
        return new StoreSettings<>(
                initial, reducer, middlewares.prepend(first), plugins, effects, effectBuffer, delivery);
    }

    @Override
    public Store.Builder<S, A> plugin(Plugin<S, ? super A> plugin) {
        Plugin<S, A> added = Erased.cast(Require.notNull(plugin, "plugin", "the plugin"));
        if (plugins.exists(other -> other == added)) {
            throw new IllegalArgumentException(
                    "plugin: this " + plugin.getClass().getName()
                            + " has been added already, and would see every commit twice. Add it once.");
        }
        return new StoreSettings<>(
                initial, reducer, middlewares, plugins.append(added), effects, effectBuffer, delivery);
    }

    @Override
    public <T extends A> Store.Builder<S, A> effect(
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>handler(EffectSpec.nameFor(type), type, overlap, handler));
    }

    @Override
    public Store.Builder<S, A> effect(Effect<S, A> effect) {
        return add(EffectSpec.general(EffectSpec.nameFor(effect), effect));
    }

    @Override
    public <T extends A> Store.Builder<S, A> effect(
            String name,
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>handler(name, type, overlap, handler));
    }

    @Override
    public <T extends A> Store.Builder<S, A> effect(
            String name,
            Class<T> type,
            Overlap overlap,
            Function<? super T, ?> key,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return add(EffectSpec.<S, A, T>keyed(name, type, overlap, key, handler));
    }

    @Override
    public Store.Builder<S, A> effect(String name, Effect<S, A> effect) {
        return add(EffectSpec.general(name, effect));
    }

    @Override
    public <T extends A> Store.Builder<S, A> effect(
            String name,
            Class<T> type,
            BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
        return add(EffectSpec.<S, A, T>typed(name, type, pipeline));
    }

    private Store.Builder<S, A> add(EffectSpec<S, A> effect) {
        return withEffects(effects.append(effect), effectBuffer);
    }

    @Override
    public Store.Builder<S, A> effectBuffer(int actions) {
        return withEffects(effects, Require.atLeast(1, actions, "effectBuffer"));
    }

    private Store.Builder<S, A> withEffects(Vector<EffectSpec<S, A>> chosen, int buffer) {
        return new StoreSettings<>(initial, reducer, middlewares, plugins, chosen, buffer, delivery);
    }

    @Override
    public Store.Builder<S, A> onError(Consumer<? super Throwable> handler) {
        return with(delivery.withErrors(Require.notNull(handler, "onError", "the handler")));
    }

    @Override
    public Store.Builder<S, A> deliverOn(Scheduler scheduler) {
        return with(delivery.withScheduler(Require.notNull(scheduler, "deliverOn", "the scheduler")));
    }

    @Override
    public Store.Builder<S, A> maxBacklog(int commits) {
        return with(delivery.withMaxBacklog(Require.atLeast(1, commits, "maxBacklog")));
    }

    @Override
    public Store.Builder<S, A> backlogTimeout(Duration timeout) {
        return with(delivery.withBacklogTimeout(Require.positive(timeout, "backlogTimeout")));
    }

    @Override
    public Store.Builder<S, A> transitionBuffer(int transitions) {
        return with(delivery.withTransitionBuffer(Require.atLeast(1, transitions, "transitionBuffer")));
    }

    private Store.Builder<S, A> with(DeliverySettings chosen) {
        return new StoreSettings<>(initial, reducer, middlewares, plugins, effects, effectBuffer, chosen);
    }

    @Override
    public Store<S, A> build() {
        return start(initial, null);
    }

    DefaultStore<S, A> start(S state, @Nullable Consumer<Offer<A>> orderer) {
        // A builder may build many stores, and each needs a check of its own.
        Vector<Plugin<S, A>> own = plugins.filter(plugin -> !(plugin instanceof MutationCheck));
        own = own.size() == plugins.size() ? own : own.append(Erased.cast(new MutationCheck<S>()));
        return DefaultStore.start(
                new StoreSettings<>(state, reducer, middlewares, own, effects, effectBuffer, delivery), orderer);
    }

    /** Leaves the state out. */
    @Override
    public String toString() {
        return "Store.Builder";
    }
}
