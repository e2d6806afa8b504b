package dev.weir.selectors.weak;

import dev.weir.selectors.ScopeModel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The default scope model. */
public record ThreadLocalModel(ThreadLocal<Object> variable) implements ScopeModel {

    @Override
    public @Nullable Object current() {
        return variable.get();
    }

    @Override
    public <T extends @Nullable Object> T call(Object token, Supplier<T> body) {
        Object outer = variable.get();
        variable.set(token);
        try {
            return body.get();
        } finally {
            if (outer == null) {
                variable.remove();
            } else {
                variable.set(outer);
            }
        }
    }
}
