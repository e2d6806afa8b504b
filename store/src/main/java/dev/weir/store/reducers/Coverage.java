package dev.weir.store.reducers;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A reducer, or a test of actions, that can tell which classes of actions it handles. */
public interface Coverage {

    /** A plain function inside cannot tell, and then the answer is {@code ifUnknown}. */
    boolean handles(Class<?> type, boolean ifUnknown);

    static boolean of(Object function, Class<?> type, boolean ifUnknown) {
        return function instanceof Coverage coverage ? coverage.handles(type, ifUnknown) : ifUnknown;
    }

    /** The names of the classes of these actions that nothing is known to handle. */
    default List<String> unhandledOf(Class<?> actions) {
        return unhandled(actions).map(Class::getSimpleName).distinct().toList();
    }

    private Stream<Class<?>> unhandled(Class<?> type) {
        if (handles(type, false)) {
            return Stream.empty();
        }
        return type.isSealed() && Modifier.isAbstract(type.getModifiers()) && !type.isEnum()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(this::unhandled)
                : Stream.of(type);
    }
}
