package dev.weir.selectors.weak;

import dev.weir.selectors.equality.StandardEquality;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An isolation owns no cache. It is the list of pointers that lead to it, and those lead every key made inside it as
 * weak parts, so its entries go when one of them does.
 */
final class Isolation {
    static final Isolation NONE = new Isolation(List.of());

    final List<Object> pointers;

    private Isolation(List<Object> pointers) {
        this.pointers = pointers;
    }

    static Isolation fresh() {
        return new Isolation(List.of(new Object()));
    }

    /** A token that is the application's own, such as its request, is the one pointer to an isolation. */
    static Isolation of(@Nullable Object token) {
        if (token == null || token instanceof Isolation) {
            return token == null ? NONE : (Isolation) token;
        }
        return StandardEquality.isWrapper(token) ? of(StandardEquality.unwrap(token)) : new Isolation(List.of(token));
    }

    Isolation inner(Object pointer) {
        if (!pointers.isEmpty() && pointers.get(pointers.size() - 1) == pointer) {
            // A fork that calls itself stays in its own cache.
            return this;
        }
        List<Object> longer = new ArrayList<>(pointers);
        longer.add(pointer);
        return new Isolation(longer);
    }
}
