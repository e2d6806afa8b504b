package dev.weir.selectors.graph;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes that read one node: those that read all of it, and those that follow one key. */
final class Dependents {
    private final Set<DerivedNode> whole = new LinkedHashSet<>(2);

    /**
     * The first follower of each key, which leads to the others. A routed node has one input, and so stands in one chain.
     * The map is linked, so that walking it stays quick after many keys have left.
     */
    private final Map<Object, DerivedNode> byKey = new LinkedHashMap<>(2);

    void add(DerivedNode node) {
        Route route = node.route;
        if (route == null) {
            whole.add(node);
            return;
        }
        DerivedNode next = byKey.put(route.key(), node);
        if (next != null) {
            node.nextFollower = next;
            next.previousFollower = node;
        }
    }

    void remove(DerivedNode node) {
        Route route = node.route;
        if (route == null) {
            whole.remove(node);
            return;
        }
        DerivedNode previous = node.previousFollower;
        DerivedNode next = node.nextFollower;
        if (next != null) {
            next.previousFollower = previous;
        }
        if (previous != null) {
            previous.nextFollower = next;
        } else if (next != null) {
            byKey.put(route.key(), next);
        } else {
            byKey.remove(route.key());
        }
        node.previousFollower = null;
        node.nextFollower = null;
    }

    boolean isEmpty() {
        return whole.isEmpty() && byKey.isEmpty();
    }

    /** Queues the dependents that this change can affect. */
    void mark(@Nullable Object previous, @Nullable Object next, DirtyQueue queue) {
        if (!whole.isEmpty()) {
            for (DerivedNode node : whole) {
                queue.add(node);
            }
        }
        if (byKey.isEmpty()) {
            return;
        }
        List<?> keys = touchedKeys(previous, next);
        if (keys == null) {
            byKey.values().forEach(first -> markChain(first, queue));
            return;
        }
        for (Object key : keys) {
            markChain(byKey.get(key), queue);
        }
    }

    private static void markChain(@Nullable DerivedNode first, DirtyQueue queue) {
        for (DerivedNode node = first; node != null; node = node.nextFollower) {
            queue.add(node);
        }
    }

    /** Null when asking every follower is the only way, or the cheaper one. */
    private @Nullable List<?> touchedKeys(@Nullable Object previous, @Nullable Object next) {
        if (previous == null || next == null || next instanceof Failure) {
            return null;
        }
        Route any = byKey.values().iterator().next().route;
        return Objects.requireNonNull(any).touchedKeys(previous, next, 4 * byKey.size());
    }
}
