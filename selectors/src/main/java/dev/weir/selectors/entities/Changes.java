package dev.weir.selectors.entities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.Diff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** Tells users how two tables differ, by key. */
public final class Changes {
    private Changes() {}

    static <K, V> RowChanges<K, V> between(Table<K, V> before, Table<K, V> after) {
        List<Delta<K, V>> deltas = Diff.between(before.rows(), after.rows());
        Moves<K, V> moves = new Moves<>(before, after, deltas);
        List<K> added = new ArrayList<>();
        List<K> updated = new ArrayList<>();
        List<K> removed = new ArrayList<>();
        for (int i = 0; i < deltas.size(); i++) {
            Delta<K, V> delta = deltas.get(i);
            if (delta.after() == null) {
                if (moves.partnerOf(i) < 0) {
                    removed.add(delta.key());
                }
            } else if (moves.origin(i).before() == null) {
                added.add(delta.key());
            } else if (!moves.keepsValue(i)) {
                updated.add(delta.key());
            }
        }
        return new RowChanges<>(
                before, after, added, updated, removed, moves.any() ? moved(before, after, deltas, moves) : List.of());
    }

    /** A row with another position has not moved if it passed no other row, as when rows are only renumbered. */
    private static <K, V> List<K> moved(
            Table<K, V> before, Table<K, V> after, List<Delta<K, V>> deltas, Moves<K, V> moves) {
        // For each removal and addition, how many of the rows that kept their positions stand before it.
        int[] unmovedAhead = new int[deltas.size()];
        int removals = 0;
        int additions = 0;
        for (int i = 0; i < deltas.size(); i++) {
            Delta<K, V> delta = deltas.get(i);
            if (delta.after() == null) {
                unmovedAhead[i] = before.rows().rankOf(delta.position()) - removals++;
            } else if (delta.before() == null) {
                unmovedAhead[i] = after.rows().rankOf(delta.position()) - additions++;
            }
        }
        long[] places = new long[deltas.size()];
        Arrays.setAll(places, i -> {
            int partner = deltas.get(i).before() == null ? moves.partnerOf(i) : -1;
            return partner >= 0 && unmovedAhead[partner] == unmovedAhead[i] ? partner : StayingRows.NEVER;
        });
        boolean[] stays = StayingRows.of(places, row -> 1);
        List<K> moved = new ArrayList<>();
        for (int i = 0; i < deltas.size(); i++) {
            if (deltas.get(i).before() == null && moves.partnerOf(i) >= 0 && !stays[i]) {
                moved.add(deltas.get(i).key());
            }
        }
        return moved;
    }

    public static <K, V> Flux<RowChanges<K, V>> stream(Publisher<Entities<K, V>> tables) {
        return Changes.<Entities<K, V>, RowChanges<K, V>>stream(
                tables, Table.empty(), (before, after) -> after.changesSince(before), RowChanges::isEmpty);
    }

    /** Compares each value with the one before it, and leaves out all but the first of the empty differences. */
    public static <T, C> Flux<C> stream(
            Publisher<? extends T> values, T start, BiFunction<T, T, C> compare, Predicate<C> isEmpty) {
        return Flux.defer(() -> {
            AtomicReference<@Nullable T> last = new AtomicReference<>();
            return Flux.<T>from(values).handle((value, sink) -> {
                T previous = last.getAndSet(value);
                C changes = compare.apply(previous == null ? start : previous, value);
                if (previous == null || !isEmpty.test(changes)) {
                    sink.next(changes);
                }
            });
        });
    }
}
