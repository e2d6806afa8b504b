package dev.weir.query.typed;

import dev.weir.query.content.Resolved;
import dev.weir.selectors.Entities;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Entities as a table in the order of their ids, in which a row changes, goes or returns in O(log n).
 *
 * @param gaps the indexes of the ids that are hidden, or that repeat an earlier one
 */
record TableListing(@Override Listing.Basis basis, @Override Entities<Object, Object> rows, Gaps gaps)
        implements Listing {

    /** The table is made from the last one, so that comparing the two costs what differs. */
    static TableListing of(Listing.Basis basis, Entities<Object, Object> last, Function<Object, Object> idOf) {
        Positions positions = basis.positions();
        List<Object> entities = new ArrayList<>(positions.size());
        Gaps gaps = Gaps.noneAmong(positions.size());
        for (int index = 0; index < positions.size(); index++) {
            Object entity = basis.entityAt(index);
            if (entity == Resolved.HIDDEN || positions.firstIndexOf(positions.at(index)) != index) {
                gaps = gaps.with(index, true);
            } else {
                entities.add(entity);
            }
        }
        Entities<Object, Object> rows = last.replaceAll(entities, idOf);
        // That keeps a row that equals the new one, and many classes compare their ids alone.
        return new TableListing(basis, last.isEmpty() ? rows : rows.putAll(entities, idOf), gaps);
    }

    @Override
    public Listing updatedTo(Listing.Basis next, List<Integer> changed) {
        Entities<Object, Object> table = rows;
        Gaps left = gaps;
        for (int position : changed) {
            int index = basis.positions().firstIndexOf(position);
            if (index < 0) {
                continue;
            }
            Object entity = next.entityAt(index);
            Object key = keyAt(index);
            if (entity == Resolved.HIDDEN) {
                table = table.remove(key);
                left = left.with(index, true);
            } else if (table.containsKey(key)) {
                table = table.put(key, entity);
            } else {
                int row = left.rowAt(index);
                table = row == table.size()
                        ? table.put(key, entity)
                        : table.putBefore(key, entity, keyAt(left.indexOf(row)));
                left = left.with(index, false);
            }
        }
        return new TableListing(next, table, left);
    }

    private Object keyAt(int index) {
        return basis.resolved().shape.slots().get(basis.positions().at(index)).key;
    }
}
