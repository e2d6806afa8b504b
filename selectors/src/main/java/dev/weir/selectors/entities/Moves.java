package dev.weir.selectors.entities;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.tree.Delta;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs the removal and the addition that a row's change of position comes as. */
public final class Moves<K, V> {
    private final List<Delta<K, V>> deltas;

    /** For each delta, one more than the index of its other half. Null if no row moved. */
    private final int @Nullable [] partners;

    public Moves(Table<K, V> before, Table<K, V> after, List<Delta<K, V>> deltas) {
        this.deltas = deltas;
        this.partners = deltas.size() < 2 || before.sharesIndexWith(after) ? null : pair(deltas);
    }

    private static <K, V> int @Nullable [] pair(List<Delta<K, V>> deltas) {
        int removals = 0;
        int additions = 0;
        for (Delta<K, V> delta : deltas) {
            removals += delta.after() == null ? 1 : 0;
            additions += delta.before() == null ? 1 : 0;
        }
        if (removals == 0 || additions == 0) {
            return null;
        }
        boolean fewerRemovals = removals < additions;
        Map<K, Integer> fewer = new HashMap<>();
        for (int i = 0; i < deltas.size(); i++) {
            if ((fewerRemovals ? deltas.get(i).after() : deltas.get(i).before()) == null) {
                fewer.put(deltas.get(i).key(), i);
            }
        }
        int[] partners = null;
        for (int i = 0; i < deltas.size(); i++) {
            if ((fewerRemovals ? deltas.get(i).before() : deltas.get(i).after()) == null) {
                Integer partner = fewer.get(deltas.get(i).key());
                if (partner != null) {
                    partners = partners == null ? new int[deltas.size()] : partners;
                    partners[i] = partner + 1;
                    partners[partner] = i + 1;
                }
            }
        }
        return partners;
    }

    public boolean any() {
        return partners != null;
    }

    /** The index of the delta's other half, or -1 if it is no half of a move. */
    int partnerOf(int index) {
        return partners == null ? -1 : partners[index] - 1;
    }

    /** The delta that has the row as it was: for a moved row's addition its removal, and otherwise the delta itself. */
    public Delta<K, V> origin(int index) {
        Delta<K, V> delta = deltas.get(index);
        return delta.before() == null && partnerOf(index) >= 0 ? deltas.get(partnerOf(index)) : delta;
    }

    /** Tells whether the delta is half of a move that left the row's value as it was. */
    public boolean keepsValue(int index) {
        if (partnerOf(index) < 0) {
            return false;
        }
        Delta<K, V> delta = deltas.get(index);
        Delta<K, V> partner = deltas.get(partnerOf(index));
        return delta.before() == null
                ? StandardEquality.test(partner.before(), delta.after())
                : StandardEquality.test(delta.before(), partner.after());
    }
}
