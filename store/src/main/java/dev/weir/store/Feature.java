package dev.weir.store;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.core.StoreSettings;
import dev.weir.store.effects.EffectSpec;
import dev.weir.store.effects.Nesting;
import dev.weir.store.lenses.Accessors;
import dev.weir.store.reducers.MountedReducer;
import dev.weir.store.reducers.PartReducer;
import dev.weir.store.reducers.Repertoire;
import dev.weir.store.reducers.Slices;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * A reducer with its effects, which knows nothing of the application around it. It runs alone, or is mounted on a part of
 * a larger feature's state. It is immutable, and each method returns a new one.
 *
 * <pre>{@code
 * Feature<Finder, FinderAction> finder = Feature.of(FinderAction.class, FINDER).effect(Search.class, LATEST, ..);
 * Feature<App, Action> app = Feature.of(Action.class, APP).mount(App::finder, finder);
 * Store<App, Action> store = app.storeBuilder(App.EMPTY).build();
 * }</pre>
 *
 * <p>Its effects are those of {@link Store.Builder}, but see only its own state and actions. {@link Selector#over} makes
 * its selectors read from the larger state.
 *
 * @param <S> its state
 * @param <A> its actions
 */
public final class Feature<S, A> {
    private final Class<A> actions;
    private final Reducer<S, A> own;
    private final Slices<S, A> mounted;
    private final Vector<EffectSpec<S, A>> effects;
    private final Repertoire repertoire;

    private Feature(
            Class<A> actions,
            Reducer<S, A> own,
            Slices<S, A> mounted,
            Vector<EffectSpec<S, A>> effects,
            Repertoire repertoire) {
        this.actions = actions;
        this.own = own;
        this.mounted = mounted;
        this.effects = effects;
        this.repertoire = repertoire;
    }

    /** A feature with no effects yet. */
    public static <S, A> Feature<S, A> of(Class<A> actions, Reducer<S, A> reducer) {
        return new Feature<>(
                Require.notNull(actions, "Feature.of", "the action class"),
                Require.notNull(reducer, "Feature.of", "the reducer"),
                Slices.none(),
                Vector.empty(),
                Repertoire.of(actions, reducer));
    }

    /** Adds a handler for each action of a class, like {@link Store.Builder#effect(Class, Overlap, BiFunction)}. */
    public <T extends A> Feature<S, A> effect(
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return effect(EffectSpec.nameFor(type), type, overlap, handler);
    }

    /** Adds a named handler, like {@link Store.Builder#effect(String, Class, Overlap, BiFunction)}. */
    public <T extends A> Feature<S, A> effect(
            String name,
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return with(EffectSpec.<S, A, T>handler(name, type, overlap, handler), type);
    }

    /** Adds a handler whose actions overlap only if their keys are equal, like {@link Store.Builder#effect(String, Class, Overlap, Function, BiFunction)}. */
    public <T extends A> Feature<S, A> effect(
            String name,
            Class<T> type,
            Overlap overlap,
            Function<? super T, ?> key,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return with(EffectSpec.<S, A, T>keyed(name, type, overlap, key, handler), type);
    }

    /** Adds a pipeline on the actions of one class, like {@link Store.Builder#effect(String, Class, BiFunction)}. */
    public <T extends A> Feature<S, A> effect(
            String name,
            Class<T> type,
            BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
        return with(EffectSpec.<S, A, T>typed(name, type, pipeline), type);
    }

    /** Adds a named pipeline on all actions, like {@link Store.Builder#effect(String, Effect)}. */
    public Feature<S, A> effect(String name, Effect<S, A> effect) {
        return new Feature<>(actions, own, mounted, effects.append(EffectSpec.general(name, effect)), repertoire);
    }

    /** Adds a pipeline on all actions, like {@link Store.Builder#effect(Effect)}. */
    public Feature<S, A> effect(Effect<S, A> effect) {
        return effect(EffectSpec.nameFor(effect), effect);
    }

    private Feature<S, A> with(EffectSpec<S, A> effect, Class<?> type) {
        return new Feature<>(actions, own, mounted, effects.append(effect), repertoire.withEffectFor(type));
    }

    /**
     * Gives a part of the state to another feature, with its reducer and its effects, whose names then start with the
     * part's path. That feature gets the actions of its own class. This one's reducer gets them too, afterwards.
     *
     * @throws IllegalArgumentException if another mounted feature has the same class of actions, or a part that overlaps
     */
    public <P, B extends A> Feature<S, A> mount(Lens<S, P> part, Feature<P, B> feature) {
        String operation = "Feature.mount";
        Class<B> inner = Require.notNull(feature, operation, "the feature").actions;
        PartReducer<S, P, A> reducer = PartReducer.of(
                part, new MountedReducer<P, B, B>(inner, action -> action, feature.reducer()), operation);
        return new Feature<>(
                actions,
                own,
                mounted.and(reducer, operation),
                effects.appendAll(feature.effectsWithin(Nesting.inPart(part, inner))),
                repertoire.withMounted(feature.repertoire));
    }

    /** The same for a component of the state's record. */
    public <P, B extends A> Feature<S, A> mount(Lens.Accessor<S, P> part, Feature<P, B> feature) {
        return mount(Accessors.<S, P>lens(part, "Feature.mount"), feature);
    }

    /**
     * This feature with each of its actions inside an action of another class. Use it where its actions are none of the
     * application's, or to mount it twice, with another class each time. Both functions must be as pure and quick as a reducer.
     *
     * <pre>{@code
     * app.mount(App::birds, finder.wrappedIn(Birds.class, Birds::new, Birds::action))
     * }</pre>
     */
    public <W> Feature<S, W> wrappedIn(
            Class<W> wrapper, Function<? super A, ? extends W> wrap, Function<? super W, ? extends A> unwrap) {
        String operation = "Feature.wrappedIn";
        Require.notNull(wrapper, operation, "the class");
        Require.notNull(wrap, operation, "the function that wraps");
        Require.notNull(unwrap, operation, "the function that unwraps");
        Function<W, A> inner = action -> Require.notNull(unwrap.apply(action), operation, "the unwrapped action");
        return new Feature<>(
                wrapper,
                Erased.cast(new MountedReducer<S, W, A>(wrapper, inner, reducer())),
                Slices.none(),
                effectsWithin(Nesting.inWrapper(wrapper, wrap, inner)),
                Repertoire.of(wrapper, repertoire));
    }

    private <T, B> Vector<EffectSpec<T, B>> effectsWithin(Nesting nesting) {
        return effects.map(effect -> effect.within(nesting));
    }

    /**
     * Returns this feature after checking, as {@link Handlers#exhaustive} does, that every action has a handler or an effect
     * for its class, here or in a mounted feature. One whose reducer is a plain function is taken to handle all of its own.
     *
     * @throws IllegalStateException naming the action classes that have none
     */
    public Feature<S, A> exhaustive() {
        List<String> missing = repertoire.gaps(false);
        if (!missing.isEmpty()) {
            throw new IllegalStateException("Feature.exhaustive: nothing handles " + String.join(", ", missing)
                    + ". Add a handler or an effect. The reducer counts only if it is made of Reducers.handlers.");
        }
        return this;
    }

    /** Its reducer, with those of the mounted features, and none of the effects. */
    public Reducer<S, A> reducer() {
        return mounted.all().isEmpty() ? own : mounted.andThen(own);
    }

    /** Gives the builder of a store with its reducer and its effects. */
    public Store.Builder<S, A> storeBuilder(S initial) {
        return StoreSettings.of(initial, reducer(), effects);
    }
}
