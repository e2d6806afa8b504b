package dev.weir.query.typed;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache.Denormalizer;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Resolved;
import dev.weir.query.engine.Engine;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query's denormalizing step. It keeps the lists and tables that it made last, and when it is asked for the same
 * again, changes only the rows that differ. All that it keeps is immutable, so threads may race in it.
 */
final class Renderer<N, R> implements Function<Resolved, Option<Object>> {
    private final Engine engine;
    private final Loan loan;
    private final BiFunction<N, Denormalizer, Option<R>> denormalize;

    /** In the order in which the step asked for them. */
    private volatile List<Listing> lastListings = List.of();

    Renderer(Engine engine, BiFunction<N, Denormalizer, Option<R>> denormalize, Loan loan) {
        this.engine = engine;
        this.loan = loan;
        this.denormalize = denormalize;
    }

    @Override
    public Option<Object> apply(Resolved resolved) {
        Run run = new Run(resolved, lastListings);
        Option<R> response = denormalize.apply(Erased.cast(resolved.skeleton), run);
        lastListings = List.copyOf(run.made);
        return Option.narrow(response);
    }

    /** What a denormalizing step is in fact given. */
    interface WithTables extends Denormalizer {
        /** The same as {@link #getAll}, as a table. */
        <K, V> Entities<K, V> getTable(EntityType<K, V> type, Iterable<? extends K> ids);
    }

    private final class Run implements WithTables {
        final List<Listing> made = new ArrayList<>(1);

        private final Resolved resolved;
        private final List<Listing> earlier;

        Run(Resolved resolved, List<Listing> earlier) {
            this.resolved = resolved;
            this.earlier = earlier;
        }

        @Override
        public <K, V> Option<V> get(EntityType<K, V> type, K id) {
            loan.examine();
            Object entity = resolved.at(Positions.of(DefaultType.of(type, engine), id, resolved.shape));
            return entity == Resolved.HIDDEN ? Option.none() : Option.some(Erased.cast(entity));
        }

        @Override
        public <K, V> Seq<V> getAll(EntityType<K, V> type, Iterable<? extends K> ids) {
            DefaultType<K, V> own = DefaultType.of(type, engine);
            Seq<V> rows = Erased.cast(rowsOf(own, ids, lastOf(SequenceListing.class, own), SequenceListing::of));
            return SealedSeq.of(rows, loan);
        }

        @Override
        public <K, V> Entities<K, V> getTable(EntityType<K, V> type, Iterable<? extends K> ids) {
            DefaultType<K, V> own = DefaultType.of(type, engine);
            loan.examine();
            TableListing last = lastOf(TableListing.class, own);
            Entities<Object, Object> lastRows = last == null ? Entities.empty() : last.rows();
            return Erased.cast(
                    rowsOf(own, ids, last, basis -> TableListing.of(basis, lastRows, Erased.cast(own.idOf))));
        }

        /** What the step got at this point of its last run, if that was of the same kind. */
        private <T extends Listing> @Nullable T lastOf(Class<T> kind, DefaultType<?, ?> type) {
            Listing last = made.size() < earlier.size() ? earlier.get(made.size()) : null;
            return last != null && kind.isInstance(last) && last.basis().type() == type.region ? kind.cast(last) : null;
        }

        private <K> Object rowsOf(
                DefaultType<K, ?> type,
                Iterable<? extends K> ids,
                @Nullable Listing last,
                Function<Listing.Basis, Listing> afresh) {
            List<Integer> changed = last != null && last.basis().ids() == ids
                    ? resolved.changesSince(last.basis().resolved())
                    : null;
            Listing next = last != null && changed != null
                    ? last.updatedTo(last.basis().in(resolved), changed)
                    : afresh.apply(
                            new Listing.Basis(type.region, ids, Positions.ofAll(type, ids, resolved.shape), resolved));
            made.add(next);
            return next.rows();
        }
    }
}
