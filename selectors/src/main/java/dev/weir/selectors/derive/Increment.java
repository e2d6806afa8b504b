package dev.weir.selectors.derive;

import dev.weir.selectors.memoize.MemoSettings;
import org.jspecify.annotations.Nullable;

/** A result function that can start from an earlier result. Its answer never depends on which one it is given. */
@FunctionalInterface
public interface Increment {

    /** Computes the state for the inputs: from {@code previous}, or from nothing if that is null. */
    Object next(@Nullable Step previous, @Nullable Object[] inputs);

    /** The selector's result. The state may hold more, for the next step to go on from. */
    default Object resultOf(Object state) {
        return state;
    }

    /** Inputs and the state that they gave. */
    final class Step {
        final @Nullable Object[] inputs;
        final Object result;

        private final Object state;
        private final MemoSettings comparison;

        Step(@Nullable Object[] inputs, Object state, Object result, MemoSettings comparison) {
            this.comparison = comparison;
            this.inputs = inputs;
            this.state = state;
            this.result = result;
        }

        public @Nullable Object input(int index) {
            return inputs[index];
        }

        /** Compares an input's value here with a later one, as the selector does. */
        public boolean sameInput(int index, @Nullable Object value) {
            return comparison.equalityAt(index).same(inputs[index], value);
        }

        public Object state() {
            return state;
        }
    }
}
