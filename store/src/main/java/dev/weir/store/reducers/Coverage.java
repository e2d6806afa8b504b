package dev.weir.store.reducers;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;

/** A reducer, or a test of actions, that can tell which classes of actions it handles. */
public interface Coverage {

    /** A plain function inside cannot tell, and then the answer is {@code ifUnknown}. */
    boolean handles(Class<?> type, boolean ifUnknown);

    static boolean of(Object function, Class<?> type, boolean ifUnknown) {
        return function instanceof Coverage coverage ? coverage.handles(type, ifUnknown) : ifUnknown;
    }

    /** The classes of these actions that it does not handle. */
    default Stream<Class<?>> unhandled(Class<?> type, boolean ifUnknown) {
        if (handles(type, ifUnknown)) {
            return Stream.empty();
        }
        return type.isSealed() && Modifier.isAbstract(type.getModifiers()) && !type.isEnum()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(subtype -> unhandled(subtype, ifUnknown))
                : Stream.of(type);
    }
}
