package dev.weir.selectors.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The nodes that wait to be refreshed, lowest first, each at most once. */
final class DirtyQueue {
    private @Nullable DerivedNode[] byHeight = new DerivedNode[4];
    private int lowest;
    private int size;

    void add(DerivedNode node) {
        if (node.dirty) {
            return;
        }
        int height = node.height();
        if (height >= byHeight.length) {
            byHeight = Arrays.copyOf(byHeight, 2 * height);
        }
        node.dirty = true;
        node.nextDirty = byHeight[height];
        byHeight[height] = node;
        lowest = size++ == 0 ? height : Math.min(lowest, height);
    }

    @Nullable
    DerivedNode poll() {
        if (size == 0) {
            return null;
        }
        DerivedNode node = byHeight[lowest];
        while (node == null) {
            node = byHeight[++lowest];
        }
        byHeight[lowest] = node.nextDirty;
        node.nextDirty = null;
        node.dirty = false;
        size--;
        return node;
    }
}
