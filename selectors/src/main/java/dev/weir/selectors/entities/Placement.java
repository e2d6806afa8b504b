package dev.weir.selectors.entities;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds places for a new order of keys, fitting newcomers between the rows that can stay where they are. */
final class Placement {
    /** The distance between appended rows. It leaves room for 2^53 of them in a table's life. */
    static final long GAP = 1_024;

    private Placement() {}

    /** Returns one place for each key. {@code end} is the position that an appended row would get. */
    static <K, V> List<Place<K>> of(List<K> keys, RowLookup<K, V> current, long end) {
        List<Place<K>> places = new ArrayList<>(keys.size());
        for (int i = 0; i < keys.size(); i++) {
            Row<K, V> row = current.row(keys.get(i));
            if (row == null) {
                continue;
            }
            List<K> waiting = keys.subList(places.size(), i);
            long slots = waiting.size() + 1L;
            long previous = places.isEmpty()
                    ? row.position() - slots * GAP
                    : places.get(places.size() - 1).position();
            long step = (row.position() - previous) / slots;
            if (step > 0) {
                addAll(waiting, previous + step, step, places);
                places.add(row.place());
            }
        }
        addAll(keys.subList(places.size(), keys.size()), end, GAP, places);
        return places;
    }

    private static <K> void addAll(List<K> keys, long first, long step, List<Place<K>> places) {
        for (int i = 0; i < keys.size(); i++) {
            places.add(new Place<>(first + i * step, keys.get(i)));
        }
    }

    /** A key's row in the table so far, or null. */
    interface RowLookup<K, V> {
        @Nullable
        Row<K, V> row(K key);
    }
}
