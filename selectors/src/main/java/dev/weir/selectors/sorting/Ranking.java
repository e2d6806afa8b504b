package dev.weir.selectors.sorting;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.graph.DeferredList;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowList;
import dev.weir.selectors.tree.RowTree;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows in sorted order. Only its {@link Head} is sorted, and that grows when somebody reads past it.
 *
 * <p>The head is a cache. Any head is right, so racing readers need no lock, and at worst both sort.
 */
public final class Ranking<K, V> extends DeferredList<V> {
    private static final long[] NO_HINT = {};

    private final RowTree<K, V> rows;
    private volatile Head<K, V> head;

    /**
     * The positions of an earlier, longer ranking, in its order. When a search is widened again, the rows that return
     * are lined up by it and then sort in linear time. It holds no rows, and can be wrong without harm.
     */
    private final long[] hint;

    /** Whether somebody wanted all of it, and so is likely to want all of the next. */
    private volatile boolean readWhole;

    private Ranking(RowTree<K, V> rows, Head<K, V> head, long[] hint) {
        this.rows = rows;
        this.head = head;
        this.hint = hint.length > rows.size() ? hint : NO_HINT;
    }

    /** Sorts nothing yet. */
    public static <K, V> Ranking<K, V> of(RowTree<K, V> rows, Comparator<? super V> order) {
        return new Ranking<>(rows, Head.empty(order), NO_HINT);
    }

    /** The same order for other rows. The deltas lead from these rows to those, and are null if there are many. */
    public Ranking<K, V> next(RowTree<K, V> next, @Nullable List<Delta<K, V>> deltas, boolean whole) {
        Head<K, V> known = head;
        if (deltas != null) {
            if (deltas.isEmpty()) {
                return this;
            }
            Head<K, V> edited = known.follow(rows, next, deltas);
            return new Ranking<>(next, edited != null ? edited : Head.empty(known.order()), hint);
        }
        if (!whole && (known.size() < size() || next.size() > Head.SORTED_AT_ONCE)) {
            return new Ranking<>(next, Resort.inPart(known, rows, next), NO_HINT);
        }
        long[] positions = known.tree().positions();
        long[] order = positions.length > hint.length ? positions : hint;
        // A list that has lost only a few rows sorts those quickly enough, and need not hold eight bytes for each.
        boolean worthKeeping = order.length - next.size() > order.length / 8;
        return new Ranking<>(next, Resort.whole(known, positions, next, order), worthKeeping ? order : NO_HINT);
    }

    /** A tree that starts with this many of the first rows, or with all if there are fewer. */
    public RowTree<K, V> first(int count) {
        Head<K, V> known = head;
        if (known.size() < Math.min(count, rows.size())) {
            known = known.extended(rows, count);
            head = known;
        }
        return known.tree();
    }

    public RowTree<K, V> all() {
        return first(rows.size());
    }

    @Override
    public void complete() {
        all();
        if (!readWhole) {
            readWhole = true;
        }
    }

    public boolean wasReadWhole() {
        return readWhole;
    }

    /** Tells whether both are known to list the same rows. It sorts nothing. */
    public boolean looksLike(Ranking<K, V> other) {
        RowTree<K, V> mine = head.tree();
        return mine.size() == size()
                && size() == other.size()
                && mine.sameRows(other.head.tree(), StandardEquality::test);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public V get(int index) {
        return RowList.valuesOf(all()).get(index);
    }

    @Override
    public Iterator<V> iterator() {
        return RowList.valuesOf(all()).iterator();
    }

    @Override
    public Spliterator<V> spliterator() {
        return RowList.valuesOf(all()).spliterator();
    }

    @Override
    public void forEach(Consumer<? super V> action) {
        RowList.valuesOf(all()).forEach(action);
    }

    @Override
    public Object[] toArray() {
        return RowList.valuesOf(all()).toArray();
    }
}
