package dev.weir.query.typed;

import dev.weir.query.content.Resolved;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Entities as a sequence, in which a row changes, goes or returns in O(log n).
 *
 * @param all a place for each id, which has {@link Resolved#HIDDEN} if it is one of the gaps
 */
record SequenceListing(
        @Override Listing.Basis basis,
        Vector<Object> all,
        Gaps gaps,
        @Override Seq<Object> rows) implements Listing {
    private SequenceListing(Listing.Basis basis, Vector<Object> all, Gaps gaps) {
        this(basis, all, gaps, gaps.count() == 0 ? all : new SparseSeq<>(all, gaps));
    }

    static SequenceListing of(Listing.Basis basis) {
        List<Object> all = new ArrayList<>(basis.positions().size());
        Gaps gaps = Gaps.noneAmong(basis.positions().size());
        for (int index = 0; index < basis.positions().size(); index++) {
            Object entity = basis.entityAt(index);
            all.add(entity);
            gaps = entity == Resolved.HIDDEN ? gaps.with(index, true) : gaps;
        }
        return new SequenceListing(basis, Vector.ofAll(all), gaps);
    }

    @Override
    public Listing updatedTo(Listing.Basis next, List<Integer> changed) {
        Positions positions = basis.positions();
        SequenceListing listing = new SequenceListing(next, all, gaps, rows);
        for (int position : changed) {
            for (int index = positions.firstIndexOf(position); index >= 0; index = positions.nextAfter(index)) {
                listing = listing.with(index, next.entityAt(index));
            }
        }
        return listing;
    }

    private SequenceListing with(int index, Object entity) {
        Object old = all.get(index);
        if (old == entity) {
            return this;
        }
        boolean moves = old == Resolved.HIDDEN || entity == Resolved.HIDDEN;
        return new SequenceListing(
                basis, all.update(index, entity), moves ? gaps.with(index, entity == Resolved.HIDDEN) : gaps);
    }
}
