package dev.weir.store.lenses;

import static java.lang.invoke.MethodType.genericMethodType;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.structure.Opening;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A record's accessors, fields and canonical constructor, as method handles on {@code Object}. A copy is made from the
 * fields, since an accessor may be overridden to mask, default or clone what is stored.
 */
final class RecordShape {
    private static final MethodHandle COPY_CHECKED;

    static {
        try {
            COPY_CHECKED = MethodHandles.lookup().findVirtual(RecordShape.class, "copyable", genericMethodType(1));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("A method that lenses are made of is missing.", missing);
        }
    }

    final List<RecordComponent> components;
    private final MethodHandle[] getters;
    private final MethodHandle[] stored;
    private final MethodHandle constructor;
    private final MethodHandle fromArray;

    /** A module that exports a record and does not open it shows only the accessors, which then stand in. */
    private final boolean hidesFields;

    RecordShape(Class<?> type, String operation) {
        components = List.of(type.getRecordComponents());
        getters = new MethodHandle[components.size()];
        stored = new MethodHandle[components.size()];
        hidesFields = !type.getModule().isOpen(type.getPackageName(), RecordShape.class.getModule());
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor = lookup.unreflectConstructor(opened(canonical, type, operation))
                    .asFixedArity()
                    .asType(genericMethodType(getters.length));
            for (int i = 0; i < getters.length; i++) {
                getters[i] = lookup.unreflect(opened(components.get(i).getAccessor(), type, operation))
                        .asType(genericMethodType(1));
                Field field = type.getDeclaredField(components.get(i).getName());
                stored[i] = hidesFields
                        ? getters[i]
                        : lookup.unreflectGetter(opened(field, type, operation)).asType(genericMethodType(1));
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
        throw new IllegalArgumentException("%s: the module %s hides the record %s. %s, or use Lens.of(getter, wither)."
                .formatted(operation, type.getModule().getName(), type.getName(), Opening.remedyFor(type)));
    }

    MethodHandle getter(int index) {
        return getters[index];
    }

    /** From a record and a value to a copy with that value for one component. */
    MethodHandle copier(int index) {
        MethodHandle[] filters = stored.clone();
        filters[index] = MethodHandles.identity(Object.class);
        int[] arguments = new int[filters.length];
        arguments[index] = 1;
        MethodHandle copier = MethodHandles.permuteArguments(
                MethodHandles.filterArguments(constructor, 0, filters), genericMethodType(2), arguments);
        return hidesFields ? MethodHandles.filterArguments(copier, 0, COPY_CHECKED.bindTo(this)) : copier;
    }

    /** Returns the record, unless its fields are hidden and its accessors do not give what they hold. */
    Object copyable(Object record) {
        if (hidesFields && !build(takeApart(record)).equals(record)) {
            Class<?> type = record.getClass();
            throw new IllegalStateException(
                    "Lens: a copy of %s made from its accessors is not equal to it, and its module hides the fields. %s, or use Lens.of(getter, wither)."
                            .formatted(type.getName(), Opening.remedyFor(type)));
        }
        return record;
    }

    @Nullable
    Object[] takeApart(Object record) {
        @Nullable Object[] values = new Object[getters.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = stored[i].invokeExact(record);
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

    /**
     * The old record if the constructor has made nothing new of its arguments, as one that clamps or strips may. Its
     * defensive copy of a component that was not edited is nothing new.
     */
    Object unlessAlike(Set<Integer> edited, Object old, Object copy) {
        @Nullable Object[] before = takeApart(old);
        @Nullable Object[] after = takeApart(copy);
        boolean alike = edited.stream().allMatch(i -> StandardEquality.test(before[i], after[i]))
                && Arrays.deepEquals(before, after);
        return alike ? old : copy;
    }

    /** Neither an accessor nor a canonical constructor can declare a checked exception. */
    static RuntimeException rethrown(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(failure);
    }
}
