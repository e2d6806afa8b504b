package dev.weir.selectors;

import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.derive.InputWrappers;
import dev.weir.selectors.derive.KeyedSelector;
import dev.weir.selectors.equality.Records;
import dev.weir.selectors.incremental.TableSelector;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Require;
import io.vavr.Function3;
import io.vavr.Function4;
import io.vavr.Function5;
import io.vavr.Function6;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes selectors. An <i>input</i> is any function of the state: an accessor such as {@code App::todos}, or another
 * selector. The <i>result function</i> runs only when an input's value has changed. Both must be pure, and may be
 * called from any thread.
 *
 * <pre>{@code
 * static final Selector<App, Vector<Todo>> VISIBLE = createSelector(App::todos, App::query,
 *         (todos, query) -> todos.filter(todo -> todo.title().contains(query)));
 * }</pre>
 *
 * <p>Inputs, result functions and a family's factory run outside any lock, on the thread that calls the selector or
 * delivers a commit, and racing calls may both run them. What they throw reaches the caller, or ends the streams that
 * depend on them, and is not cached.
 */
public final class Selectors {
    private Selectors() {}

    /** A selector with one input. */
    public static <S, A extends @Nullable Object, R extends @Nullable Object> Selector<S, R> createSelector(
            Function<? super S, ? extends A> a, Function<? super A, ? extends R> result) {
        return DerivedSelector.of(Collections.singletonList(a), Computation.of(result));
    }

    /** A selector with two inputs. */
    public static <S, A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Selector<S, R> createSelector(
                    Function<? super S, ? extends A> a,
                    Function<? super S, ? extends B> b,
                    BiFunction<? super A, ? super B, ? extends R> result) {
        return DerivedSelector.of(Arrays.asList(a, b), Computation.of(result));
    }

    /** A selector with three inputs. */
    public static <
                    S,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Selector<S, R> createSelector(
                    Function<? super S, ? extends A> a,
                    Function<? super S, ? extends B> b,
                    Function<? super S, ? extends C> c,
                    Function3<? super A, ? super B, ? super C, ? extends R> result) {
        return DerivedSelector.of(Arrays.asList(a, b, c), Computation.of(result));
    }

    /** A selector with four inputs. */
    public static <
                    S,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Selector<S, R> createSelector(
                    Function<? super S, ? extends A> a,
                    Function<? super S, ? extends B> b,
                    Function<? super S, ? extends C> c,
                    Function<? super S, ? extends D> d,
                    Function4<? super A, ? super B, ? super C, ? super D, ? extends R> result) {
        return DerivedSelector.of(Arrays.asList(a, b, c, d), Computation.of(result));
    }

    /** A selector with five inputs. */
    public static <
                    S,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    R extends @Nullable Object>
            Selector<S, R> createSelector(
                    Function<? super S, ? extends A> a,
                    Function<? super S, ? extends B> b,
                    Function<? super S, ? extends C> c,
                    Function<? super S, ? extends D> d,
                    Function<? super S, ? extends E> e,
                    Function5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends R> result) {
        return DerivedSelector.of(Arrays.asList(a, b, c, d, e), Computation.of(result));
    }

    /** A selector with six inputs. */
    public static <
                    S,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    F extends @Nullable Object,
                    R extends @Nullable Object>
            Selector<S, R> createSelector(
                    Function<? super S, ? extends A> a,
                    Function<? super S, ? extends B> b,
                    Function<? super S, ? extends C> c,
                    Function<? super S, ? extends D> d,
                    Function<? super S, ? extends E> e,
                    Function<? super S, ? extends F> f,
                    Function6<? super A, ? super B, ? super C, ? super D, ? super E, ? super F, ? extends R> result) {
        return DerivedSelector.of(Arrays.asList(a, b, c, d, e, f), Computation.of(result));
    }

    /** A selector with any number of inputs. With none, the result function runs once. */
    public static <S, T extends @Nullable Object, R extends @Nullable Object> Selector<S, R> createSelector(
            List<? extends Function<? super S, ? extends T>> inputs, Function<? super List<T>, ? extends R> result) {
        return DerivedSelector.of(Require.notNull(inputs, "createSelector", "the list"), Computation.ofList(result));
    }

    /**
     * A selector that builds a record from one input for each component, in order. The types are checked when it runs;
     * {@code createSelector(a, b, View::new)} does the same with checks by the compiler.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <S, R extends Record> Selector<S, R> createStructuredSelector(
            Class<R> type, Function<? super S, ?>... inputs) {
        return DerivedSelector.of(
                Arrays.asList(inputs), Records.constructor(type, inputs.length, "createStructuredSelector")::apply);
    }

    /** A selector cached by key, with one input. */
    public static <S, P, A extends @Nullable Object, R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a, Function<? super A, ? extends R> result) {
        return KeyedSelector.of(Collections.singletonList(a), Computation.of(result));
    }

    /** A selector cached by key, with two inputs. */
    public static <S, P, A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a,
                    BiFunction<? super S, ? super P, ? extends B> b,
                    BiFunction<? super A, ? super B, ? extends R> result) {
        return KeyedSelector.of(Arrays.asList(a, b), Computation.of(result));
    }

    /** A selector cached by key, with three inputs. */
    public static <
                    S,
                    P,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a,
                    BiFunction<? super S, ? super P, ? extends B> b,
                    BiFunction<? super S, ? super P, ? extends C> c,
                    Function3<? super A, ? super B, ? super C, ? extends R> result) {
        return KeyedSelector.of(Arrays.asList(a, b, c), Computation.of(result));
    }

    /** A selector cached by key, with four inputs. */
    public static <
                    S,
                    P,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a,
                    BiFunction<? super S, ? super P, ? extends B> b,
                    BiFunction<? super S, ? super P, ? extends C> c,
                    BiFunction<? super S, ? super P, ? extends D> d,
                    Function4<? super A, ? super B, ? super C, ? super D, ? extends R> result) {
        return KeyedSelector.of(Arrays.asList(a, b, c, d), Computation.of(result));
    }

    /** A selector cached by key, with five inputs. */
    public static <
                    S,
                    P,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a,
                    BiFunction<? super S, ? super P, ? extends B> b,
                    BiFunction<? super S, ? super P, ? extends C> c,
                    BiFunction<? super S, ? super P, ? extends D> d,
                    BiFunction<? super S, ? super P, ? extends E> e,
                    Function5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends R> result) {
        return KeyedSelector.of(Arrays.asList(a, b, c, d, e), Computation.of(result));
    }

    /** A selector cached by key, with six inputs. */
    public static <
                    S,
                    P,
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    F extends @Nullable Object,
                    R extends @Nullable Object>
            CachedSelector<S, P, R> createCachedSelector(
                    BiFunction<? super S, ? super P, ? extends A> a,
                    BiFunction<? super S, ? super P, ? extends B> b,
                    BiFunction<? super S, ? super P, ? extends C> c,
                    BiFunction<? super S, ? super P, ? extends D> d,
                    BiFunction<? super S, ? super P, ? extends E> e,
                    BiFunction<? super S, ? super P, ? extends F> f,
                    Function6<? super A, ? super B, ? super C, ? super D, ? super E, ? super F, ? extends R> result) {
        return KeyedSelector.of(Arrays.asList(a, b, c, d, e, f), Computation.of(result));
    }

    /** {@link #createStructuredSelector}, cached by key. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <S, P, R extends Record> CachedSelector<S, P, R> createStructuredCachedSelector(
            Class<R> type, BiFunction<? super S, ? super P, ?>... inputs) {
        return KeyedSelector.of(
                Arrays.asList(inputs),
                Records.constructor(type, inputs.length, "createStructuredCachedSelector")::apply);
    }

    /** A selector cached by key, which asks the factory for each key's selector on its first use. */
    public static <S, P, R extends @Nullable Object> CachedSelector<S, P, R> createSelectorFamily(
            Function<? super P, ? extends Selector<S, ? extends R>> factory) {
        return KeyedSelector.family(Require.notNull(factory, "createSelectorFamily", "the factory"));
    }

    /** Selects a table, as the start of a chain of incremental selectors. */
    public static <S, K, V> EntitySelector<S, K, V> selectEntities(
            Function<? super S, ? extends Entities<K, V>> table) {
        return TableSelector.of(Require.notNull(table, "selectEntities", "the function"));
    }

    /** Gives one input an equality of its own, which beats the selector's {@link Selector#equalityCheck}. */
    public static <S, T extends @Nullable Object> Function<S, T> comparedBy(
            Function<S, T> input, Equality<? super T> equality) {
        return new InputWrappers.Compared<>(
                Require.notNull(input, "comparedBy", "the input"),
                Require.notNull(equality, "comparedBy", "the equality"));
    }

    /** Gives one input of a cached selector an equality of its own. */
    public static <S, P, T extends @Nullable Object> BiFunction<S, P, T> comparedBy(
            BiFunction<S, P, T> input, Equality<? super T> equality) {
        return new InputWrappers.KeyedCompared<>(
                Require.notNull(input, "comparedBy", "the input"),
                Require.notNull(equality, "comparedBy", "the equality"));
    }

    /**
     * Declares a selector, or an accessor, as an input of a cached selector. A store then evaluates it once for all
     * keys, which it cannot do for one that is called inside a lambda.
     */
    public static <S, P, T extends @Nullable Object> BiFunction<S, P, T> ignoringParameter(Function<S, T> input) {
        return new InputWrappers.IgnoringParameter<>(Require.notNull(input, "ignoringParameter", "the input"));
    }
}
