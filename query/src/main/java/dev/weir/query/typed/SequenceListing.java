package dev.weir.query.typed;

import dev.weir.query.content.Resolved;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Entities as a Vavr vector. Replacing a row takes O(log n). Hiding one or showing it again copies the vector's
 * references, since a vector can do no better.
 *
 * @param gaps the indexes of the ids that are left out, in order
 */
record SequenceListing(
        @Override Listing.Basis basis, @Override Vector<Object> rows, List<Integer> gaps) implements Listing {

    /** Past this many rows that come or go at once, it is quicker to start afresh. */
    private static final int MAX_MOVES = 16;

    static SequenceListing of(Listing.Basis basis) {
        List<Object> rows = new ArrayList<>(basis.positions().size());
        List<Integer> gaps = new ArrayList<>();
        for (int index = 0; index < basis.positions().size(); index++) {
            Object entity = basis.entityAt(index);
            if (entity == Resolved.HIDDEN) {
                gaps.add(index);
            } else {
                rows.add(entity);
            }
        }
        return new SequenceListing(basis, Vector.ofAll(rows), gaps);
    }

    @Override
    public Listing updatedTo(Listing.Basis next, List<Integer> changed) {
        Positions positions = basis.positions();
        SequenceListing listing = new SequenceListing(next, rows, gaps);
        int moves = 0;
        for (int position : changed) {
            for (int index = positions.firstIndexOf(position); index >= 0; index = positions.nextAfter(index)) {
                int before = listing.rows.size();
                listing = listing.with(index, next.entityAt(index));
                if (listing.rows.size() != before && ++moves > MAX_MOVES) {
                    return of(next);
                }
            }
        }
        return listing;
    }

    private SequenceListing with(int index, Object entity) {
        int found = Collections.binarySearch(gaps, index);
        boolean wasHidden = found >= 0;
        int gapsBefore = wasHidden ? found : -found - 1;
        int row = index - gapsBefore;
        if (wasHidden == (entity == Resolved.HIDDEN)) {
            return wasHidden ? this : new SequenceListing(basis, rows.update(row, entity), gaps);
        }
        List<Integer> moved = new ArrayList<>(gaps);
        if (wasHidden) {
            moved.remove(gapsBefore);
            return new SequenceListing(basis, rows.insert(row, entity), moved);
        }
        moved.add(gapsBefore, index);
        return new SequenceListing(basis, rows.removeAt(row), moved);
    }
}
