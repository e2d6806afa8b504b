package dev.weir.selectors.equality;

import dev.weir.selectors.support.Require;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and builds records by reflection. */
public final class Records {
    private static final ClassValue<List<Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .map(component -> open(component.getAccessor(), "Equality.shallow", "use Equality.byEquals()"))
                    .toList();
        }
    };

    private Records() {}

    static @Nullable Object[] components(Record record) {
        List<Method> accessors = ACCESSORS.get(record.getClass());
        @Nullable Object[] values = new Object[accessors.size()];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = accessors.get(i).invoke(record);
            }
        } catch (ReflectiveOperationException failure) {
            throw unchecked(failure);
        }
        return values;
    }

    /** A record's components by name. There are none for another value, or for a record that cannot be read. */
    public static Map<String, @Nullable Object> readable(Object value) {
        Map<String, @Nullable Object> byName = new LinkedHashMap<>();
        try {
            if (value instanceof Record record) {
                @Nullable Object[] values = components(record);
                for (int i = 0; i < values.length; i++) {
                    byName.put(ACCESSORS.get(record.getClass()).get(i).getName(), values[i]);
                }
            }
        } catch (RuntimeException closedOrThrowing) {
            byName.clear();
        }
        return byName;
    }

    /** Returns the canonical constructor of a record that has {@code count} components. */
    public static Function<@Nullable Object[], Object> constructor(Class<?> type, int count, String operation) {
        if (!Require.notNull(type, operation, "the record class").isRecord()) {
            throw new IllegalArgumentException(
                    operation + ": " + type.getName() + " is no record. Pass a record class.");
        }
        RecordComponent[] components = type.getRecordComponents();
        if (components.length != count) {
            throw new IllegalArgumentException(
                    "%s: %s has %s components but got %s inputs. Pass one for each, in order."
                            .formatted(operation, type.getSimpleName(), components.length, count));
        }
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        Constructor<?> constructor;
        try {
            constructor =
                    open(type.getDeclaredConstructor(types), operation, "pass its constructor as a result function");
        } catch (NoSuchMethodException failure) {
            throw unchecked(failure);
        }
        return values -> {
            try {
                return constructor.newInstance(values);
            } catch (IllegalArgumentException mismatch) {
                throw new IllegalArgumentException(
                        "%s: the inputs gave %s, but %s takes %s. List the inputs in the order of its components."
                                .formatted(
                                        operation, typesOf(values), type.getSimpleName(), Arrays.toString(components)),
                        mismatch);
            } catch (ReflectiveOperationException failure) {
                throw unchecked(failure);
            }
        };
    }

    private static List<String> typesOf(@Nullable Object[] values) {
        return Arrays.stream(values)
                .map(value -> value == null ? "null" : value.getClass().getSimpleName())
                .toList();
    }

    private static <T extends Executable> T open(T member, String operation, String alternative) {
        if (!member.trySetAccessible()) {
            Class<?> type = member.getDeclaringClass();
            throw new IllegalArgumentException(
                    "%s: the record %s is closed to Weir. Add 'opens %s to dev.weir.selectors;' to its module, or %s."
                            .formatted(operation, type.getName(), type.getPackageName(), alternative));
        }
        return member;
    }

    private static RuntimeException unchecked(ReflectiveOperationException failure) {
        if (failure.getCause() instanceof Error error) {
            throw error;
        }
        return failure.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failure);
    }
}
