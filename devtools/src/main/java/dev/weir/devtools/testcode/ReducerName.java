package dev.weir.devtools.testcode;

import dev.weir.selectors.support.Places;
import dev.weir.store.Feature;
import io.vavr.control.Option;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds what the application calls its reducer: a constant that holds it, or else the one feature or method that could be it. */
record ReducerName(Imports imports, Object reducer, Class<?> state, Class<?> actions) {

    Option<String> in(Stream<Class<?>> suspects) {
        List<Class<?>> classes = Stream.concat(Stream.of(reducer.getClass(), state, actions), suspects)
                .<Class<?>>flatMap(type -> Stream.of(type, type.getNestHost()))
                .filter(type -> Places.isApplications(type.getName()) && imports.canSee(type))
                .distinct()
                .toList();
        List<String> constants = classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(this::holdsIt)
                .map(field -> imports.of(field.getDeclaringClass()) + "." + field.getName())
                .toList();
        if (!constants.isEmpty()) {
            return Option.some(constants.get(0));
        }
        List<Field> features = classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(this::isFeatureOfTheStore)
                .toList();
        if (features.size() == 1) {
            return Option.some(imports.of(features.get(0).getDeclaringClass()) + "."
                    + features.get(0).getName() + ".reducer()");
        }
        List<Method> methods = classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(this::couldBeIt)
                .toList();
        return Option.when(
                methods.size() == 1
                        && reducer.getClass().isSynthetic()
                        && Places.isApplications(reducer.getClass().getName()),
                () -> imports.of(methods.get(0).getDeclaringClass()) + "::"
                        + methods.get(0).getName());
    }

    private boolean holdsIt(Field field) {
        try {
            return Modifier.isStatic(field.getModifiers())
                    && field.getType().isInstance(reducer)
                    && field.getType() != Object.class
                    && imports.canSee(field)
                    && field.trySetAccessible()
                    && field.get(null) == reducer;
        } catch (IllegalAccessException closed) {
            return false;
        }
    }

    /** A feature makes its reducer anew each time, so only its types can tell. */
    private boolean isFeatureOfTheStore(Field field) {
        return Modifier.isStatic(field.getModifiers())
                && field.getType() == Feature.class
                && field.getGenericType() instanceof ParameterizedType generic
                && Arrays.equals(generic.getActualTypeArguments(), new Class<?>[] {state, actions})
                && imports.canSee(field);
    }

    private boolean couldBeIt(Method method) {
        List<Class<?>> parameters = Modifier.isStatic(method.getModifiers()) || method.getDeclaringClass() != state
                ? List.of(state, actions)
                : List.of(actions);
        return (Modifier.isStatic(method.getModifiers()) || method.getDeclaringClass() == state)
                && !method.isSynthetic()
                && method.getReturnType() == state
                && List.of(method.getParameterTypes()).equals(parameters)
                && imports.canSee(method);
    }
}
