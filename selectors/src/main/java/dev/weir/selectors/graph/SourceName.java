package dev.weir.selectors.graph;

import dev.weir.selectors.equality.Records;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Names;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a name for a function such as {@code App::todos}, which has none at run time: it is the one component of the
 * state that has always been the function's value.
 */
final class SourceName {
    private static final String ROOT = "state";
    private static final int LOOKS = 16;

    private final String fallback;
    private @Nullable Set<String> candidates;
    private int looks;
    private volatile String label;

    SourceName(Object function) {
        String owner = Names.ownerOf(function);
        this.fallback = Names.isWeirs(function.getClass())
                ? "input by key"
                : "λ in " + owner.substring(owner.lastIndexOf('.') + 1);
        this.label = fallback;
    }

    String label() {
        return label;
    }

    boolean isUntried() {
        return looks == 0;
    }

    void narrow(Object state, @Nullable Object value) {
        if (looks == LOOKS) {
            return;
        }
        looks++;
        Set<String> matches = new HashSet<>();
        if (value == state) {
            matches.add(ROOT);
        }
        Records.readable(state).forEach((name, component) -> {
            if (StandardEquality.test(component, value)) {
                matches.add(ROOT + "." + name);
            }
        });
        if (candidates != null) {
            matches.retainAll(candidates);
        }
        candidates = matches;
        label = matches.size() == 1 ? matches.iterator().next() : fallback;
    }
}
