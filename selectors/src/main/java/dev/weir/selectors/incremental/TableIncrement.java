package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.Increment;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.tree.Delta;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operator on a table, and perhaps a second input. With no earlier step it goes on from an empty table, so starting
 * needs no code of its own.
 *
 * @param start the state for an empty table
 * @param result what users get to see of a state
 */
record TableIncrement<K, V, T>(T start, Function<Update<K, V, T>, T> step, Function<T, ?> result) implements Increment {

    /** Following a change costs several times more for each row than going over the whole table does. */
    static final int ROWS_PER_FOLLOWED_CHANGE = 8;

    private static final int ALWAYS_FOLLOWED = 32;

    /**
     * What an operator is asked: given its state for one table, its state for another.
     *
     * @param argument the value of the second input, if there is one
     * @param argumentChanged true also at the start
     */
    record Update<K, V, T>(
            Table<K, V> before,
            Table<K, V> after,
            T state,
            @Nullable Object earlierArgument,
            @Nullable Object argument,
            boolean argumentChanged) {}

    Definition over(List<?> inputs, String operation) {
        return Definition.incremental(inputs, this).as(operation);
    }

    @Override
    public Object next(@Nullable Step previous, @Nullable Object[] inputs) {
        Table<K, V> after = Erased.cast(inputs[0]);
        Object argument = inputs.length > 1 ? inputs[1] : null;
        if (previous == null) {
            return step.apply(new Update<>(Table.empty(), after, start, null, argument, true));
        }
        return step.apply(new Update<K, V, T>(
                Erased.cast(previous.input(0)),
                after,
                Erased.cast(previous.state()),
                inputs.length > 1 ? previous.input(1) : null,
                argument,
                inputs.length > 1 && !previous.sameInput(1, argument)));
    }

    @Override
    public Object resultOf(Object state) {
        return result.apply(Erased.<T>cast(state));
    }

    /** The differences, or null if there are so many that going over the later table is cheaper. */
    static <K, V> @Nullable List<Delta<K, V>> fewDeltas(Table<K, V> before, Table<K, V> after) {
        return fewDeltas(before, after, ROWS_PER_FOLLOWED_CHANGE);
    }

    static <K, V> @Nullable List<Delta<K, V>> fewDeltas(Table<K, V> before, Table<K, V> after, int rowsPerChange) {
        return after.deltasSince(before, budget(after.size(), rowsPerChange));
    }

    /** How many changes are worth following, if one costs as much as going over that many rows. */
    static int budget(int rows, int rowsPerChange) {
        return Math.min(rows, ALWAYS_FOLLOWED) + rows / rowsPerChange;
    }
}
