package dev.weir.store;

import dev.weir.selectors.support.Require;
import dev.weir.store.lenses.Accessors;
import dev.weir.store.lenses.Joined;
import dev.weir.store.lenses.OptionalSteps;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Lens} on a part that may be absent, because the way to it leads through a table's row, a map's entry or an
 * {@code Option}. Editing what is absent changes nothing. To add or remove a row, edit its table.
 *
 * <pre>{@code
 * Lens.of(App::issues).then(Lens.row(id)).then(Issue::title).set(app, "Crash on start");
 * }</pre>
 *
 * @param <S> the whole
 * @param <T> the part
 */
public interface OptionalLens<S, T extends @Nullable Object> extends Function<S, Option<T>> {

    /** Reads the part. It is {@code None} also for a component that is null. */
    @Override
    Option<T> apply(S whole);

    /** Returns the whole with the part changed by the function, which is not called if the part is absent. */
    S update(S whole, UnaryOperator<T> change);

    /** Returns the whole with this value for the part, unless the part is absent. */
    default S set(S whole, T value) {
        return update(whole, old -> value);
    }

    /** Goes on into a component of the part. It refuses what {@link Lens#of(Lens.Accessor)} does. */
    default <U extends @Nullable Object> OptionalLens<S, U> then(Lens.Accessor<T, U> accessor) {
        return then(Accessors.<T, U>lens(accessor, "Lens.then"));
    }

    /** Goes on along another lens. */
    default <U extends @Nullable Object> OptionalLens<S, U> then(Lens<T, U> next) {
        return then(new OptionalSteps.Always<>(Require.notNull(next, "Lens.then", "the next lens")));
    }

    /** Goes on to something else that may be absent. */
    default <U extends @Nullable Object> OptionalLens<S, U> then(OptionalLens<T, U> next) {
        return new Joined.Optional<>(this, Require.notNull(next, "Lens.then", "the next lens"));
    }
}
