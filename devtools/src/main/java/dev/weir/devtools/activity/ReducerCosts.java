package dev.weir.devtools.activity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The reducer's time for each kind of action. */
public final class ReducerCosts {
    private final Map<Object, Cost> costs = new LinkedHashMap<>();

    /** The kind is the action's class, or the action if it is an enum's constant. */
    public record Cost(Object kind, long runs, long nanos, long longestNanos) {
        Cost plus(Cost other) {
            return new Cost(kind, runs + other.runs, nanos + other.nanos, Math.max(longestNanos, other.longestNanos));
        }
    }

    synchronized void add(Object action, long nanos) {
        Object kind = action instanceof Enum ? action : action.getClass();
        costs.merge(kind, new Cost(kind, 1, nanos, nanos), Cost::plus);
    }

    public synchronized List<Cost> all() {
        return List.copyOf(costs.values());
    }
}
