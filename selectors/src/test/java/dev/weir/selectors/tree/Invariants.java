package dev.weir.selectors.tree;

/** Checks what {@link RowTree} promises of its shape. It runs after every step of a test, so it builds no messages. */
public final class Invariants {
    private Invariants() {}

    /** For a table's tree, whose positions must rise too. */
    public static void check(RowTree<?, ?> tree) {
        checkShape(tree);
        long last = -RowTree.MAX_POSITION - 1;
        for (long position : tree.positions()) {
            require(position > last && position <= RowTree.MAX_POSITION, "positions rise, within their bounds");
            last = position;
        }
    }

    public static void checkShape(RowTree<?, ?> tree) {
        require(tree.height == 0 || tree.width() > 1, "a root has several children");
        checkNode(tree);
    }

    private static void checkNode(RowTree<?, ?> node) {
        require(node.width() <= RowTree.MAX_WIDTH, "no node is too wide");
        if (node instanceof Leaf<?, ?> leaf) {
            require(leaf.keys.length == leaf.size && leaf.values.length == leaf.size, "a leaf's arrays are full");
            for (int slot = 0; slot < leaf.size; slot++) {
                require(leaf.keys[slot] != null && leaf.values[slot] != null, "no key or value is null");
            }
            return;
        }
        Branch<?, ?> branch = (Branch<?, ?>) node;
        int rows = 0;
        for (int i = 0; i < branch.width(); i++) {
            RowTree<?, ?> child = branch.children[i];
            rows += child.size;
            require(child.height == branch.height - 1, "all leaves are equally deep");
            require(child.width() >= RowTree.MIN_WIDTH, "only the root is narrow");
            require(branch.lows[i] == child.firstPosition(), "a branch knows where each child starts");
            require(branch.ends[i] == rows, "a branch knows where each child ends");
            checkNode(child);
        }
        require(branch.size == rows, "a branch knows its size");
    }

    private static void require(boolean holds, String invariant) {
        if (!holds) {
            throw new AssertionError("Broken: " + invariant);
        }
    }
}
