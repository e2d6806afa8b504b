package dev.weir.selectors.derive;

import dev.weir.selectors.memoize.MemoSettings;
import org.jspecify.annotations.Nullable;

/** A result function that can start from an earlier result. Its answer never depends on which one it is given. */
@FunctionalInterface
public interface Increment {

    /** Computes the result for the inputs: from {@code previous}, or from nothing if that is null. */
    @Nullable
    Object next(@Nullable Step previous, @Nullable Object[] inputs);

    /** Inputs and the result that they gave. */
    final class Step {
        final @Nullable Object[] inputs;
        final @Nullable Object result;

        private final MemoSettings comparison;

        Step(@Nullable Object[] inputs, @Nullable Object result, MemoSettings comparison) {
            this.comparison = comparison;
            this.inputs = inputs;
            this.result = result;
        }

        public @Nullable Object input(int index) {
            return inputs[index];
        }

        /** Compares an input's value here with a later one, as the selector does. */
        public boolean sameInput(int index, @Nullable Object value) {
            return comparison.equalityAt(index).same(inputs[index], value);
        }

        public @Nullable Object result() {
            return result;
        }
    }
}
