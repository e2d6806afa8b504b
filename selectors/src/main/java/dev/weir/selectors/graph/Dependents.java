package dev.weir.selectors.graph;

import java.util.HashSet;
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

    /** Linked, so that walking it stays quick after many keys have left. Most keys have one follower. */
    private final Map<Object, Set<DerivedNode>> byKey = new LinkedHashMap<>(2);

    void add(DerivedNode node) {
        Route route = node.route;
        if (route == null) {
            whole.add(node);
        } else {
            byKey.merge(route.key(), Set.of(node), (followers, added) -> {
                Set<DerivedNode> more = followers instanceof HashSet ? followers : new HashSet<>(followers);
                more.add(node);
                return more;
            });
        }
    }

    void remove(DerivedNode node) {
        Route route = node.route;
        if (route == null) {
            whole.remove(node);
            return;
        }
        Set<DerivedNode> followers = byKey.getOrDefault(route.key(), Set.of());
        if (followers.size() > 1) {
            followers.remove(node);
        } else {
            byKey.remove(route.key());
        }
    }

    boolean isEmpty() {
        return whole.isEmpty() && byKey.isEmpty();
    }

    /** Queues the dependents that this change can affect. */
    void mark(@Nullable Object previous, @Nullable Object next, DirtyQueue queue) {
        if (!whole.isEmpty()) {
            queue.addAll(whole);
        }
        if (byKey.isEmpty()) {
            return;
        }
        List<?> keys = touchedKeys(previous, next);
        if (keys == null) {
            byKey.values().forEach(queue::addAll);
            return;
        }
        for (Object key : keys) {
            Set<DerivedNode> followers = byKey.get(key);
            if (followers != null) {
                queue.addAll(followers);
            }
        }
    }

    /** Null when asking every follower is the only way, or the cheaper one. */
    private @Nullable List<?> touchedKeys(@Nullable Object previous, @Nullable Object next) {
        if (previous == null || next == null || next instanceof Failure) {
            return null;
        }
        Route any = byKey.values().iterator().next().iterator().next().route;
        return Objects.requireNonNull(any).touchedKeys(previous, next, 4 * byKey.size());
    }
}
