package dev.weir.store.effects;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.Overlap;
import dev.weir.store.StoreView;
import dev.weir.store.feed.Feed;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** An effect as the user described it, from which each store makes a running one. */
public interface EffectSpec<S, A> {

    /** Makes the effect, which may hold up to {@code buffer} actions. */
    RunningEffect create(EffectHost<S, A> host, int buffer);

    /** The same effect in a larger application. */
    <T, B> EffectSpec<T, B> within(Nesting nesting);

    /** One run for each action. */
    record OfHandler<S, A>(HandlerEffect.Definition<A> definition) implements EffectSpec<S, A> {
        @Override
        public RunningEffect create(EffectHost<S, A> host, int buffer) {
            return new HandlerEffect<>(host, buffer, definition);
        }

        @Override
        public <T, B> EffectSpec<T, B> within(Nesting nesting) {
            Function<Object, ?> key = definition.key();
            return new OfHandler<>(new HandlerEffect.Definition<B>(
                    nesting.outerName(definition.name()),
                    nesting.outerTest(definition.takes()),
                    definition.overlap(),
                    key == null ? null : nesting.unwrap().andThen(key),
                    (action, state) -> nesting.outerOutput(definition
                            .handler()
                            .apply(
                                    nesting.unwrap().apply(action),
                                    nesting.part().apply(state))),
                    nesting.unwrap().andThen(definition.unwrap())));
        }
    }

    /** One pipeline for all actions that pass the test. */
    record OfPipeline<S, A>(
            String name,
            Predicate<Object> takes,
            boolean isForOneClass,
            Effect<S, A> effect,
            Function<Object, Object> unwrap)
            implements EffectSpec<S, A> {
        @Override
        public RunningEffect create(EffectHost<S, A> host, int buffer) {
            return new PipelineEffect<>(host, buffer, this);
        }

        @Override
        public <T, B> EffectSpec<T, B> within(Nesting nesting) {
            Effect<Object, Object> inner = Erased.cast(effect);
            Effect<Object, Object> outer = (actions, view) ->
                    nesting.outerOutput(inner.apply(actions.map(nesting.unwrap()), nesting.innerView(view)));
            return Erased.cast(new OfPipeline<>(
                    nesting.outerName(name),
                    nesting.outerTest(takes),
                    isForOneClass,
                    outer,
                    nesting.unwrap().andThen(unwrap)));
        }
    }

    static String nameFor(Class<?> type) {
        String simple = Require.notNull(type, "effect", "the action class").getSimpleName();
        return simple.isEmpty() ? type.getName() : simple;
    }

    static String nameFor(Effect<?, ?> effect) {
        return effect instanceof Feed<?, ?> feed
                ? feed.name()
                : Names.unnamed(Require.notNull(effect, "effect", "the effect"));
    }

    static <S, A, T extends A> EffectSpec<S, A> handler(
            String name,
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return of(name, type, overlap, null, handler);
    }

    static <S, A, T extends A> EffectSpec<S, A> keyed(
            String name,
            Class<T> type,
            Overlap overlap,
            Function<? super T, ?> key,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return of(name, type, overlap, Erased.cast(Require.notNull(key, "effect", "the key function")), handler);
    }

    private static <S, A> EffectSpec<S, A> of(
            String name,
            Class<?> type,
            Overlap overlap,
            @Nullable Function<Object, ?> key,
            BiFunction<?, ?, ?> handler) {
        HandlerEffect.Definition<A> definition = new HandlerEffect.Definition<>(
                checked(name),
                Require.notNull(type, "effect", "the action class")::isInstance,
                Require.notNull(overlap, "effect", "the overlap"),
                key,
                Erased.cast(Require.notNull(handler, "effect", "the handler")),
                Function.identity());
        return new OfHandler<>(definition);
    }

    static <S, A> EffectSpec<S, A> general(String name, Effect<S, A> effect) {
        checked(name);
        Require.notNull(effect, "effect", "the effect");
        return new OfPipeline<>(name, action -> true, false, effect, Function.identity());
    }

    static <S, A, T extends A> EffectSpec<S, A> typed(
            String name,
            Class<T> type,
            BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
        checked(name);
        Require.notNull(type, "effect", "the action class");
        Require.notNull(pipeline, "effect", "the pipeline");
        Effect<S, A> effect = (actions, view) -> pipeline.apply(Erased.<Flux<T>>cast(actions), view);
        return new OfPipeline<>(name, type::isInstance, true, effect, Function.identity());
    }

    private static String checked(String name) {
        if (Require.notNull(name, "effect", "the name").isBlank()) {
            throw new IllegalArgumentException(
                    "effect: the name is blank. Name it for what it does, such as 'search'.");
        }
        return name;
    }
}
