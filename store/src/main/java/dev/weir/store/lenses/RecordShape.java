package dev.weir.store.lenses;

import static java.lang.invoke.MethodType.genericMethodType;

import dev.weir.selectors.equality.StandardEquality;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record's accessors and canonical constructor, as method handles on {@code Object}. */
final class RecordShape {
    final List<RecordComponent> components;
    private final MethodHandle[] getters;
    private final MethodHandle constructor;
    private final MethodHandle fromArray;

    RecordShape(Class<?> type, String operation) {
        components = List.of(type.getRecordComponents());
        getters = new MethodHandle[components.size()];
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor = MethodHandles.lookup()
                    .unreflectConstructor(opened(canonical, type, operation))
                    .asFixedArity()
                    .asType(genericMethodType(getters.length));
            for (int i = 0; i < getters.length; i++) {
                getters[i] = MethodHandles.lookup()
                        .unreflect(opened(components.get(i).getAccessor(), type, operation))
                        .asType(genericMethodType(1));
            }
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalArgumentException(
                    operation + ": the constructor of " + type.getName()
                            + " cannot be reached. Use Lens.of(getter, wither).",
                    hidden);
        }
        fromArray = constructor.asSpreader(Object[].class, getters.length);
    }

    private static <M extends AccessibleObject> M opened(M member, Class<?> type, String operation) {
        if (member.trySetAccessible()) {
            return member;
        }
        Module weir = RecordShape.class.getModule();
        throw new IllegalArgumentException(
                "%s: the module %s hides the record %s. Add 'opens %s%s;' to its module-info.java, or use Lens.of(getter, wither)."
                        .formatted(
                                operation,
                                type.getModule().getName(),
                                type.getName(),
                                type.getPackageName(),
                                weir.isNamed() ? " to " + weir.getName() : ""));
    }

    MethodHandle getter(int index) {
        return getters[index];
    }

    /** From a record and a value to a copy with that value for one component. */
    MethodHandle copier(int index) {
        MethodHandle[] filters = getters.clone();
        filters[index] = MethodHandles.identity(Object.class);
        int[] arguments = new int[filters.length];
        arguments[index] = 1;
        return MethodHandles.permuteArguments(
                MethodHandles.filterArguments(constructor, 0, filters), genericMethodType(2), arguments);
    }

    @Nullable
    Object[] takeApart(Object record) {
        @Nullable Object[] values = new Object[getters.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = getters[i].invokeExact(record);
            }
        } catch (Throwable failure) {
            throw rethrown(failure);
        }
        return values;
    }

    Object build(@Nullable Object[] values) {
        try {
            return fromArray.invokeExact(values);
        } catch (Throwable failure) {
            throw rethrown(failure);
        }
    }

    /** The old record if the constructor has made nothing new of its arguments, as one that clamps or strips may. */
    Object unlessAlike(Object old, Object copy) {
        return Arrays.equals(takeApart(old), takeApart(copy), (one, other) -> StandardEquality.test(one, other) ? 0 : 1)
                ? old
                : copy;
    }

    /** Neither an accessor nor a canonical constructor can declare a checked exception. */
    static RuntimeException rethrown(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(failure);
    }
}
