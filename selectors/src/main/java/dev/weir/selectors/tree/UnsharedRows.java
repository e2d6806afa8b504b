package dev.weir.selectors.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The rows of two trees that are not in a node that both have. Unlike {@link Diff}, it needs no order of positions. A
 * row's position here is its rank in its tree.
 */
public record UnsharedRows<K, V>(RowBuffer<K, V> before, RowBuffer<K, V> after) {

    private record Part<K, V>(RowTree<K, V> node, int start) {}

    public static <K, V> UnsharedRows<K, V> of(RowTree<K, V> before, RowTree<K, V> after) {
        List<Part<K, V>> old = List.of(new Part<>(before, 0));
        List<Part<K, V>> fresh = List.of(new Part<>(after, 0));
        for (int height = Math.max(before.height, after.height); height >= 0; height--) {
            Set<RowTree<K, V>> oldNodes = nodesOf(old);
            old = opened(old, nodesOf(fresh), height);
            fresh = opened(fresh, oldNodes, height);
        }
        return new UnsharedRows<>(rowsOf(old), rowsOf(fresh));
    }

    private static <K, V> Set<RowTree<K, V>> nodesOf(List<Part<K, V>> parts) {
        Set<RowTree<K, V>> nodes = Collections.newSetFromMap(new IdentityHashMap<>(parts.size()));
        parts.forEach(part -> nodes.add(part.node));
        return nodes;
    }

    /** Leaves out the shared nodes, and replaces the branches of this height by their children. */
    private static <K, V> List<Part<K, V>> opened(List<Part<K, V>> parts, Set<RowTree<K, V>> shared, int height) {
        List<Part<K, V>> opened = new ArrayList<>();
        for (Part<K, V> part : parts) {
            if (shared.contains(part.node)) {
                continue;
            }
            if (part.node instanceof Branch<K, V> branch && branch.height == height) {
                for (int i = 0; i < branch.width(); i++) {
                    opened.add(new Part<>(branch.children[i], part.start + branch.startOf(i)));
                }
            } else {
                opened.add(part);
            }
        }
        return opened;
    }

    private static <K, V> RowBuffer<K, V> rowsOf(List<Part<K, V>> leaves) {
        RowBuffer<K, V> rows = new RowBuffer<>(leaves.size() * RowTree.MAX_WIDTH);
        for (Part<K, V> part : leaves) {
            Leaf<K, V> leaf = (Leaf<K, V>) part.node;
            for (int slot = 0; slot < leaf.size; slot++) {
                rows.add((long) part.start + slot, leaf.key(slot), leaf.value(slot));
            }
        }
        return rows;
    }
}
