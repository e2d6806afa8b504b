package dev.weir.store.lenses;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.StatePath;
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One lens after another. */
public interface Joined extends StatePath {
    Object first();

    Object second();

    @Override
    default @Nullable String label() {
        String start = StatePath.labelOf(first());
        String end = StatePath.labelOf(second());
        return start == null || end == null ? null : start + end;
    }

    /** Both parts are always there. */
    record Present<S, M, T extends @Nullable Object>(Lens<S, M> first, Lens<M, T> second)
            implements Lens<S, T>, Joined {
        @Override
        public T apply(S whole) {
            return second.apply(middleOf(whole));
        }

        @Override
        public S set(S whole, T value) {
            return first.set(whole, second.set(middleOf(whole), value));
        }

        private M middleOf(S whole) {
            M middle = first.apply(whole);
            return middle != null ? middle : Erased.cast(PathHandles.present(first.toString(), null));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Present && Steps.of(this).equals(Steps.of(other));
        }

        @Override
        public int hashCode() {
            return Steps.of(this).hashCode();
        }

        @Override
        public String toString() {
            return first.toString() + second;
        }
    }

    /** Either may be absent. A component that is null counts as absent on the way to another part. */
    record Optional<S, M, T extends @Nullable Object>(OptionalLens<S, M> first, OptionalLens<M, T> second)
            implements OptionalLens<S, T>, Joined {
        @Override
        public Option<T> apply(S whole) {
            return first.apply(whole).flatMap(second);
        }

        @Override
        public S update(S whole, UnaryOperator<T> change) {
            return first.update(whole, middle -> middle == null ? middle : second.update(middle, change));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Optional && Steps.of(this).equals(Steps.of(other));
        }

        @Override
        public int hashCode() {
            return Steps.of(this).hashCode();
        }

        @Override
        public String toString() {
            return first.toString() + second;
        }
    }
}
