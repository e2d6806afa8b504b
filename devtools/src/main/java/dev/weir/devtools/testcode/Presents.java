package dev.weir.devtools.testcode;

import dev.weir.selectors.equality.Records;
import dev.weir.selectors.support.Erased;
import dev.weir.store.Undoable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Empties the undo histories of a state, which in JSON can be a hundred times the rest. */
public final class Presents {
    private Presents() {}

    /** It looks through records alone. */
    public static <T extends @Nullable Object> T only(T value) {
        if (value instanceof Undoable<?> history) {
            return Erased.cast(Undoable.of(only(history.present())));
        }
        if (!(value instanceof Record)) {
            return value;
        }
        List<@Nullable Object> components = new ArrayList<>();
        boolean changed = false;
        for (Object component : Records.readable(value).values()) {
            Object emptied = only(component);
            components.add(emptied);
            changed |= emptied != component;
        }
        return changed
                ? Erased.cast(Records.constructor(value.getClass(), components.size(), "copy as a test")
                        .apply(components.toArray()))
                : value;
    }
}
