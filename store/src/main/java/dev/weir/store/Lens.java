package dev.weir.store;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Require;
import dev.weir.store.lenses.Accessors;
import dev.weir.store.lenses.Joined;
import dev.weir.store.lenses.OptionalSteps;
import dev.weir.store.lenses.WitherLens;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and replaces one part of an immutable value, however deep it lies.
 *
 * <pre>{@code
 * static final Lens<App, String> THEME = Lens.of(App::settings).then(Settings::theme);
 *
 * App dark = THEME.set(app, "dark");
 * store.select(THEME);
 * }</pre>
 *
 * <p>An edit copies the records on the way to the part, through their canonical constructors, and shares all else. If
 * the part stays the same by the {@linkplain Equality#standard() default rule}, the result is the same instance.
 *
 * <p>A lens is immutable. Lenses with the same steps are equal, and a store reads them once for all their selectors.
 * {@code toString} gives the path, such as {@code /settings/theme}.
 *
 * @param <S> the whole
 * @param <T> the part
 */
public interface Lens<S, T extends @Nullable Object> extends Function<S, T> {

    /**
     * A reference to a record's accessor, such as {@code App::settings}. It is serializable only because that is how Java
     * tells which method it refers to.
     *
     * @param <R> the record
     * @param <T> the component
     */
    @FunctionalInterface
    interface Accessor<R, T extends @Nullable Object> extends Serializable {
        /** Reads the component. You neither implement nor call it: pass a method reference, such as {@code App::query}. */
        T read(R record);
    }

    /**
     * The lens on a record's component.
     *
     * @throws IllegalArgumentException if this is a lambda or refers to anything but an accessor, if {@code T} is wider
     *     than the component's type, or if a module hides the record
     */
    static <S, T extends @Nullable Object> Lens<S, T> of(Accessor<S, T> accessor) {
        return Accessors.lens(accessor, "Lens.of");
    }

    /**
     * A lens for any class, which uses no reflection.
     *
     * @param wither copies the whole with another value for the part; it is called only if the part changes
     */
    static <S, T extends @Nullable Object> Lens<S, T> of(Function<S, T> getter, BiFunction<S, T, S> wither) {
        return new WitherLens<>(
                Require.notNull(getter, "Lens.of", "the getter"), Require.notNull(wither, "Lens.of", "the wither"));
    }

    /** The step from a table to the row of this key, to be given to {@code then}. */
    static <K, V> OptionalLens<Entities<K, V>, V> row(K key) {
        return new OptionalSteps.Row<>(Require.notNull(key, "Lens.row", "the key"));
    }

    /** The step from a Vavr map to the value of this key, to be given to {@code then}. */
    static <K, V, M extends Map<K, V>> OptionalLens<M, V> entry(K key) {
        return new OptionalSteps.Entry<>(Require.notNull(key, "Lens.entry", "the key"));
    }

    /** The step from an {@code Option} to its content, to be given to {@code then}. */
    static <V> OptionalLens<Option<V>, V> some() {
        return new OptionalSteps.Content<>();
    }

    /** Reads the part. */
    @Override
    T apply(S whole);

    /** Returns the whole with this value for the part. What a constructor throws is thrown from here. */
    S set(S whole, T value);

    /** Returns the whole with the part changed by the function. */
    @SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
    default S update(S whole, UnaryOperator<T> change) {
        T old = apply(whole);
        T next = Require.notNull(change, "Lens.update", "the function").apply(old);
        // An accessor may hand out a copy, which the function may in turn have changed.
        return next == old && Objects.deepEquals(next, apply(whole)) ? whole : set(whole, next);
    }

    /** Goes on into a component of the part. It refuses what {@link #of(Accessor)} does. */
    default <U extends @Nullable Object> Lens<S, U> then(Accessor<T, U> accessor) {
        return then(Accessors.<T, U>lens(accessor, "Lens.then"));
    }

    /** Goes on along another lens. */
    default <U extends @Nullable Object> Lens<S, U> then(Lens<T, U> next) {
        return new Joined.Present<>(this, Require.notNull(next, "Lens.then", "the next lens"));
    }

    /** Goes on to what may be absent: a {@link #row}, an {@link #entry} or the content of {@link #some} option. */
    default <U> OptionalLens<S, U> then(OptionalLens<T, U> next) {
        return new Joined.Optional<>(
                new OptionalSteps.Always<>(this), Require.notNull(next, "Lens.then", "the next lens"));
    }
}
