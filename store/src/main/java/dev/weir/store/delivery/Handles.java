package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Atomic access to a class's own field, which saves dispatch the extra loads of an atomic object. */
final class Handles {
    private Handles() {}

    static VarHandle of(MethodHandles.Lookup owner, String field, Class<?> type) {
        try {
            return owner.findVarHandle(owner.lookupClass(), field, type);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("no field " + field, failure);
        }
    }
}
