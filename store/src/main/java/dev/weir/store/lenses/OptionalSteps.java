package dev.weir.store.lenses;

import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.support.StatePath;
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The steps of an {@link OptionalLens}. A key is part of the state's contents, so no label shows it. */
public final class OptionalSteps {
    private static final String ANY_KEY = "/*";

    private OptionalSteps() {}

    private static <V> V changed(V old, UnaryOperator<V> change) {
        Require.notNull(change, "Lens.update", "the function");
        V next = change.apply(old);
        if (next == null) {
            throw new NullPointerException("Lens: the new value of a row, an entry or an Option is null."
                    + " To take it out, edit the table, the map or the Option itself.");
        }
        return StandardEquality.test(old, next) ? old : next;
    }

    public record Row<K, V>(K key) implements OptionalLens<Entities<K, V>, V>, StatePath {
        @Override
        public Option<V> apply(Entities<K, V> table) {
            return table.get(key);
        }

        @Override
        public Entities<K, V> update(Entities<K, V> table, UnaryOperator<V> change) {
            return table.update(key, row -> changed(row, change));
        }

        @Override
        public String label() {
            return ANY_KEY;
        }

        @Override
        public String toString() {
            return ANY_KEY;
        }
    }

    public record Entry<K, V, M extends Map<K, V>>(K key) implements OptionalLens<M, V>, StatePath {
        @Override
        public Option<V> apply(M map) {
            return map.get(key).flatMap(Option::of);
        }

        @Override
        public M update(M map, UnaryOperator<V> change) {
            Option<V> old = map.get(key);
            if (old.isEmpty()) {
                return map;
            }
            V next = changed(old.get(), change);
            return next == old.get() ? map : Erased.cast(map.put(key, next));
        }

        @Override
        public String label() {
            return ANY_KEY;
        }

        @Override
        public String toString() {
            return ANY_KEY;
        }
    }

    public record Content<V>() implements OptionalLens<Option<V>, V>, StatePath {
        @Override
        public Option<V> apply(Option<V> option) {
            return option;
        }

        @Override
        public Option<V> update(Option<V> option, UnaryOperator<V> change) {
            if (option.isEmpty()) {
                return option;
            }
            V next = changed(option.get(), change);
            return next == option.get() ? option : Option.some(next);
        }

        @Override
        public String label() {
            return "?";
        }

        @Override
        public String toString() {
            return label();
        }
    }

    /** A part that is always there, as a step among such as may not be. Behind a null it is absent. */
    public record Always<S, T extends @Nullable Object>(Lens<S, T> lens) implements OptionalLens<S, T>, StatePath {
        @Override
        public Option<T> apply(S whole) {
            return Steps.reach(lens, whole) ? Option.of(lens.apply(whole)) : Option.none();
        }

        @Override
        public S update(S whole, UnaryOperator<T> change) {
            return Steps.reach(lens, whole) ? lens.update(whole, change) : whole;
        }

        @Override
        public @Nullable String label() {
            return StatePath.labelOf(lens);
        }

        @Override
        public String toString() {
            return lens.toString();
        }
    }
}
