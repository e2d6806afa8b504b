package dev.weir.query.typed;

import dev.weir.query.content.Region;
import dev.weir.query.content.Resolved;
import java.util.List;

/** The entities of a list of ids, as they were in one version of a response. It is immutable. */
sealed interface Listing permits SequenceListing, TableListing {

    /** What it was made from. */
    record Basis(Region type, Object ids, Positions positions, Resolved resolved) {

        Basis in(Resolved other) {
            return new Basis(type, ids, positions, other);
        }

        /** The entity at this index of the ids, or {@link Resolved#HIDDEN}. */
        Object entityAt(int index) {
            return resolved.at(positions.at(index));
        }
    }

    Basis basis();

    /** The list or the table. */
    Object rows();

    /** The listing of another version, which differs at these positions of the shape. */
    Listing updatedTo(Basis next, List<Integer> changed);
}
