package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.derive.Inputs;
import dev.weir.selectors.entities.KeyOrder;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.graph.Route;
import dev.weir.selectors.support.Erased;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a table as a selector's input. Equal ones are the identity under which their selectors share a node. */
final class RowInput implements Inputs, Route, Comparable<RowInput> {
    private final DerivedSelector<Object, Table<Object, Object>> table;
    private final Object key;
    private final boolean isGroup;

    /** With {@code isGroup} the value is the row itself or an empty table, and otherwise an {@code Option}. */
    RowInput(DerivedSelector<?, ?> table, Object key, boolean isGroup) {
        this.table = Erased.cast(table);
        this.key = key;
        this.isGroup = isGroup;
    }

    Definition definition() {
        return Definition.passThrough(this, this).as(isGroup ? "group" : "byId");
    }

    @Override
    public @Nullable Object[] read(Object state, @Nullable Object parameter) {
        return new Object[] {pick(table.apply(state))};
    }

    @Override
    public List<Function<Object, ?>> declared(@Nullable Object parameter) {
        return List.of(table);
    }

    @Override
    public Route route() {
        return this;
    }

    @Override
    public Object key() {
        return key;
    }

    @Override
    public Object pick(Object input) {
        Option<Object> row = Erased.<Table<Object, Object>>cast(input).get(key);
        return isGroup ? row.getOrElse(Table.empty()) : row;
    }

    @Override
    public @Nullable List<?> touchedKeys(Object previous, Object next, int budget) {
        return Erased.<Table<Object, Object>>cast(next).keysChangedSince(Erased.cast(previous), budget);
    }

    /** Keeps a graph's hash map logarithmic when keys collide. */
    @Override
    public int compareTo(RowInput other) {
        return KeyOrder.INSTANCE.compare(key, other.key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowInput row
                && isGroup == row.isGroup
                && key.equals(row.key)
                && table.identity().equals(row.table.identity());
    }

    @Override
    public int hashCode() {
        return 31 * table.identity().hashCode() + key.hashCode();
    }
}
