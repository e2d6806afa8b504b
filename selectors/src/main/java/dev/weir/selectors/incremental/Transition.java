package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Changes;
import dev.weir.selectors.entities.Delta;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an incremental selector is asked: given its result for one table, its result for another. With no earlier step
 * the first table is empty, so that starting from nothing needs no code of its own.
 *
 * @param argument the value of the second input, if there is one
 * @param argumentChanged whether every row has to be looked at again
 */
record Transition<K, V, R>(
        Table<K, V> before,
        Table<K, V> after,
        R result,
        @Nullable Object argument,
        boolean argumentChanged) {

    /** Makes a selector's definition from its inputs, its result for an empty table, and its step. */
    static <K, V, R> Definition define(List<?> inputs, R empty, Function<Transition<K, V, R>, R> step) {
        return Definition.incremental(inputs, (previous, values) -> {
            Table<K, V> after = Erased.cast(values[0]);
            Object argument = values.length > 1 ? values[1] : null;
            // Clearing a table must not cost a step for each row that it had.
            boolean cleared = previous != null
                    && after.isEmpty()
                    && !Erased.<Table<K, V>>cast(previous.input(0)).isEmpty();
            if (previous == null || cleared) {
                Object last = previous == null ? null : previous.result();
                R start = last instanceof Table<?, ?> table && table.isEmpty() ? Erased.cast(last) : empty;
                return step.apply(new Transition<>(Table.empty(), after, start, argument, true));
            }
            boolean changed = values.length > 1 && !previous.sameInput(1, argument);
            return step.apply(new Transition<K, V, R>(
                    Erased.cast(previous.input(0)), after, Erased.cast(previous.result()), argument, changed));
        });
    }

    /** The rows that the selector has to look at. */
    List<Delta<K, V>> deltas() {
        return argumentChanged ? Changes.everyRow(before, after, delta -> true) : Changes.deltas(before, after);
    }

    /** Tells whether what the selector made of this row's value still holds. */
    boolean stillHolds(Delta<K, V> delta) {
        return !argumentChanged && delta.keepsValue();
    }
}
