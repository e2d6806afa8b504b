package dev.weir.store.reducers;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.StatePath;
import dev.weir.store.Lens;
import dev.weir.store.Reducer;
import dev.weir.store.lenses.Write;
import java.util.ArrayList;
import java.util.List;

/**
 * Reducers of parts that do not overlap, each of which gets every action. The components that one action changes are
 * written together, so a constructor that holds them against each other never sees one without the other.
 */
public record Slices<S, A>(List<PartReducer<S, Object, A>> all) implements Reducer<S, A>, Coverage {

    public static <S, A> Slices<S, A> none() {
        return new Slices<>(List.of());
    }

    public Slices<S, A> and(PartReducer<S, ?, A> added, String operation) {
        for (PartReducer<S, Object, A> slice : all) {
            if (overlap(slice.part(), added.part())) {
                throw new IllegalArgumentException("%s: %s overlaps %s, which has a reducer already."
                                .formatted(operation, added.part(), slice.part())
                        + " Give each part one reducer, and chain several with andThen.");
            }
        }
        List<PartReducer<S, Object, A>> more = new ArrayList<>(all);
        more.add(Erased.cast(added));
        return new Slices<>(List.copyOf(more));
    }

    private static boolean overlap(Lens<?, ?> one, Lens<?, ?> other) {
        return one.equals(other) || contains(one, other) || contains(other, one);
    }

    /** The inner path may end in steps that have no name. */
    private static boolean contains(Lens<?, ?> outer, Lens<?, ?> inner) {
        String path = StatePath.labelOf(outer);
        return path != null && (inner + "/").startsWith(path + "/");
    }

    @Override
    public S reduce(S state, A action) {
        List<Write> writes = null;
        for (int i = 0; i < all.size(); i++) {
            PartReducer<S, Object, A> slice = all.get(i);
            Object before = slice.part().apply(state);
            Object after = slice.reducePart(before, action);
            if (!StandardEquality.test(before, after)) {
                writes = writes == null ? new ArrayList<>(2) : writes;
                writes.add(new Write(Erased.cast(slice.part()), after));
            }
        }
        return writes == null ? state : Erased.cast(Write.all(state, writes));
    }

    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return all.stream().anyMatch(slice -> slice.handles(type, ifUnknown));
    }
}
