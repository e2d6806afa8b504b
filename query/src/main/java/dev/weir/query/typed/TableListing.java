package dev.weir.query.typed;

import dev.weir.query.content.Resolved;
import dev.weir.selectors.Entities;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Entities as a table in the order of their ids, in which a row changes, goes or returns in O(log n). */
record TableListing(
        @Override Listing.Basis basis, @Override Entities<Object, Object> rows, Function<Object, Object> idOf)
        implements Listing {

    /** The table is made from the last one, so that comparing the two costs what differs. */
    static TableListing of(Listing.Basis basis, Entities<Object, Object> last, Function<Object, Object> idOf) {
        List<Object> entities = IntStream.range(0, basis.positions().size())
                .mapToObj(basis::entityAt)
                .filter(entity -> entity != Resolved.HIDDEN)
                .toList();
        Entities<Object, Object> rows = last.replaceAll(entities, idOf);
        // That keeps a row that equals the new one, and many classes compare their ids alone.
        return new TableListing(basis, last.isEmpty() ? rows : rows.putAll(entities, idOf), idOf);
    }

    @Override
    public Listing updatedTo(Listing.Basis next, List<Integer> changed) {
        // From the back, so that the row before which one returns is there already.
        List<Integer> indexes = changed.stream()
                .map(basis.positions()::firstIndexOf)
                .filter(index -> index >= 0)
                .sorted(Comparator.reverseOrder())
                .toList();
        Entities<Object, Object> table = rows;
        for (int index : indexes) {
            Object entity = next.entityAt(index);
            Object key = keyAt(index);
            if (entity == Resolved.HIDDEN) {
                table = table.remove(key);
            } else {
                Object anchor = table.containsKey(key) ? null : keyAfter(index, next);
                table = anchor == null ? table.put(key, entity) : table.putBefore(key, entity, anchor);
            }
        }
        return new TableListing(next, table, idOf);
    }

    private Object keyAt(int index) {
        return basis.resolved().shape.slots().get(basis.positions().at(index)).key;
    }

    private @Nullable Object keyAfter(int index, Listing.Basis next) {
        Positions positions = basis.positions();
        for (int later = index + 1; later < positions.size(); later++) {
            if (positions.firstIndexOf(positions.at(later)) == later && next.entityAt(later) != Resolved.HIDDEN) {
                return keyAt(later);
            }
        }
        return null;
    }
}
