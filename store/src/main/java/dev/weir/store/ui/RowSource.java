package dev.weir.store.ui;

import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A selector of rows, and how to tell them apart. The store gets the selector as it is, so that streams share its work. */
public final class RowSource<S, K, V> {
    final Function<? super S, ?> selector;
    final Function<Object, Listing<K, V>> toListing;
    final Listing<K, V> empty;

    /** The call that was given a key function, whose keys must then be checked. */
    final @Nullable String keyedBy;

    private RowSource(
            Function<? super S, ?> selector,
            Function<Object, Listing<K, V>> toListing,
            Object none,
            @Nullable String keyedBy) {
        this.selector = selector;
        this.toListing = toListing;
        this.empty = toListing.apply(none);
        this.keyedBy = keyedBy;
    }

    public static <S, K, V> RowSource<S, K, V> ofList(
            String operation,
            Function<? super S, ? extends List<? extends V>> rows,
            Function<? super V, ? extends K> keyOf) {
        return new RowSource<>(rows, list -> Listing.<K, V>of(Erased.<List<V>>cast(list), keyOf), List.of(), operation);
    }

    /** Items that stand for themselves, and may repeat. */
    public static <S, V> RowSource<S, V, V> ofItems(Function<? super S, ? extends List<? extends V>> items) {
        return new RowSource<>(
                items, list -> Listing.<V, V>of(Erased.<List<V>>cast(list), item -> item), List.of(), null);
    }

    public static <S, K, V> RowSource<S, K, V> ofTable(Function<? super S, ? extends Entities<K, V>> table) {
        return new RowSource<>(table, rows -> Listing.of(Erased.<Entities<K, V>>cast(rows)), Entities.empty(), null);
    }
}
