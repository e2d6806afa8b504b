package dev.weir.selectors.graph;

import dev.weir.selectors.equality.StandardEquality;
import java.util.function.Function;

/** A function that declares no inputs, and so is read for every new state. */
final class SourceNode extends Node {
    /** The place in the graph's list of sources. */
    int index;

    SourceNode(Object identity, Function<Object, ?> function) {
        super(identity, function);
    }

    @Override
    int height() {
        return 0;
    }

    @Override
    boolean refresh(Object state) {
        try {
            Object next = function.apply(state);
            boolean changed = !StandardEquality.test(value, next);
            // A dependent may compare by strict identity, so it must see an equal new instance too.
            if (changed || (dependents != null && next != value)) {
                value = next;
            }
            return changed;
        } catch (Throwable failure) {
            value = Failure.of(function, failure);
            return true;
        }
    }
}
