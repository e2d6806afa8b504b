package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.Increment;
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

    /**
     * Makes a selector's definition from its inputs, its result for an empty table, and its step. A table that is
     * cleared starts it afresh, and so costs nothing for the rows that it had.
     */
    static <K, V, R> Definition define(List<?> inputs, R empty, Function<Transition<K, V, R>, R> step) {
        return Definition.incremental(inputs, (previous, values) -> {
            if (previous == null || !isEmptyTable(values[0]) || isEmptyTable(previous.input(0))) {
                return step.apply(of(previous, values, empty));
            }
            return step.apply(
                    of(null, values, isEmptyTable(previous.result()) ? Erased.<R>cast(previous.result()) : empty));
        });
    }

    /** For a result that only its own steps can tell to be unchanged. */
    static <K, V, R> Definition defineRowByRow(List<?> inputs, R empty, Function<Transition<K, V, R>, R> step) {
        return Definition.incremental(inputs, (previous, values) -> step.apply(of(previous, values, empty)));
    }

    private static <K, V, R> Transition<K, V, R> of(
            Increment.@Nullable Step previous, @Nullable Object[] values, R empty) {
        Table<K, V> after = Erased.cast(values[0]);
        Object argument = values.length > 1 ? values[1] : null;
        if (previous == null) {
            return new Transition<>(Table.empty(), after, empty, argument, true);
        }
        boolean changed = values.length > 1 && !previous.sameInput(1, argument);
        return new Transition<K, V, R>(
                Erased.cast(previous.input(0)), after, Erased.cast(previous.result()), argument, changed);
    }

    private static boolean isEmptyTable(@Nullable Object value) {
        return value instanceof Table<?, ?> table && table.isEmpty();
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
