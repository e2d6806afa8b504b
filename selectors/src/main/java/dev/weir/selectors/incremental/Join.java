package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Moves;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.incremental.TableIncrement.Update;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.Finger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A projection of the left table that also reads one row of the right. A change on the right counts as a change of the
 * left rows that refer to it. So each row is joined once, with both sides as they are after the commit.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
record Join<K, V, F, R, W>(Function<? super V, ? extends @Nullable F> keyOf, Combiner<V, R, W> combiner) {
    /** Finding the rows of one key costs as much as sweeping this many rows. */
    private static final int ROWS_PER_CHANGED_KEY = 16;

    /** Gets null for a row without a partner, and returns null to leave a row out. */
    interface Combiner<V, R, W> {
        @Nullable
        W combine(V row, @Nullable R partner);
    }

    private record State<K, W>(DerivedTable<K, W> result, References references) {}

    Definition define(Object left, Object right, String operation) {
        return new TableIncrement<K, V, State<K, W>>(
                        new State<>(DerivedTable.empty(), References.NONE), this::next, state -> state.result.shown())
                .over(List.of(left, right), operation);
    }

    private State<K, W> next(Update<K, V, State<K, W>> update) {
        Table<K, V> left = update.after();
        Table<F, R> right = Erased.cast(update.argument());
        Table<F, R> oldRight = Erased.cast(Objects.requireNonNullElse(update.earlierArgument(), right));
        Projection<K, V, W> projection =
                new Projection<>(update.before(), left, update.state().result, rowFunction(oldRight, right));

        List<Delta<K, V>> own = TableIncrement.fewDeltas(update.before(), left);
        if (own == null) {
            return new State<>(projection.sweep(), References.of(left.rows(), keyOf));
        }
        References references = update.state().references.follow(own, left.rows(), keyOf);
        List<Delta<K, V>> all = oldRight == right ? own : withReferringRows(own, left, references, oldRight, right);
        return new State<>(all == null ? projection.sweep() : projection.follow(all), references);
    }

    private RowFunction<V, W> rowFunction(Table<F, R> oldRight, Table<F, R> right) {
        return new RowFunction<>() {
            @Override
            public @Nullable W apply(V row) {
                return combiner.combine(row, partnerIn(right, keyOf.apply(row)));
            }

            @Override
            public @Nullable W reapply(V before, V after, Supplier<@Nullable W> earlier) {
                if (!StandardEquality.test(before, after)) {
                    return apply(after);
                }
                if (oldRight == right) {
                    return earlier.get();
                }
                F key = keyOf.apply(after);
                R partner = partnerIn(right, key);
                return StandardEquality.test(partnerIn(oldRight, key), partner)
                        ? earlier.get()
                        : combiner.combine(after, partner);
            }

            @Override
            public boolean mayDifferForSameRow() {
                return oldRight != right;
            }
        };
    }

    private @Nullable R partnerIn(Table<F, R> table, @Nullable F key) {
        return key == null ? null : table.find(key);
    }

    /** The left table's own deltas, and one for each other row whose partner may differ. Null if there are many. */
    private @Nullable List<Delta<K, V>> withReferringRows(
            List<Delta<K, V>> own, Table<K, V> left, References references, Table<F, R> oldRight, Table<F, R> right) {
        List<Delta<F, R>> partners =
                right.deltasSince(oldRight, TableIncrement.budget(left.size(), ROWS_PER_CHANGED_KEY));
        if (partners == null) {
            return null;
        }
        int budget = TableIncrement.budget(left.size(), TableIncrement.ROWS_PER_FOLLOWED_CHANGE);
        List<Long> positions = new ArrayList<>();
        Moves<F, R> moves = new Moves<>(oldRight, right, partners);
        for (int i = 0; i < partners.size(); i++) {
            if (!moves.keepsValue(i)
                    && !references.offerRowsOf(
                            partners.get(i).key(), position -> positions.add(position) && positions.size() <= budget)) {
                return null;
            }
        }
        positions.sort(Comparator.naturalOrder());

        List<Delta<K, V>> all = new ArrayList<>(own.size() + positions.size());
        Finger<K, V> rows = new Finger<>(left.rows());
        int next = 0;
        for (long position : positions) {
            while (next < own.size() && own.get(next).position() <= position) {
                all.add(own.get(next++));
            }
            if (all.isEmpty() || all.get(all.size() - 1).position() != position) {
                V row = rows.find(position);
                all.add(new Delta<>(position, rows.key(), row, row));
            }
        }
        all.addAll(own.subList(next, own.size()));
        return all;
    }
}
