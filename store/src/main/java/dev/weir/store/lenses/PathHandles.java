package dev.weir.store.lenses;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.identity;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodType.genericMethodType;
import static java.lang.invoke.MethodType.methodType;

import dev.weir.selectors.equality.StandardEquality;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The code of a path through records. A whole path is one method handle, which the JVM compiles as one method once it is
 * hot. So an edit costs one indirect call more than hand-written copying, however deep it goes.
 *
 * @param getter from the whole to the part
 * @param setter from the whole and a value to the new whole
 */
record PathHandles(MethodHandle getter, MethodHandle setter) {
    private static final MethodHandle SAME;
    private static final MethodHandle UNLESS_ALIKE;
    private static final MethodHandle PRESENT;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            SAME = lookup.findStatic(
                    StandardEquality.class, "test", methodType(boolean.class, Object.class, Object.class));
            UNLESS_ALIKE = lookup.findVirtual(
                    RecordShape.class, "unlessAlike", genericMethodType(2).insertParameterTypes(0, Set.class));
            PRESENT = lookup.findStatic(
                    PathHandles.class, "present", methodType(Object.class, String.class, Object.class));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("The methods that lenses are made of are missing.", missing);
        }
    }

    static PathHandles ofComponent(RecordShape shape, int index) {
        MethodHandle get = shape.getter(index);
        MethodHandle record = dropArguments(identity(Object.class), 1, Object.class);

        // (copy, record, value) -> same(get(copy), value) ? copy : unlessAlike(record, copy)
        MethodHandle settle = guardWithTest(
                dropArguments(filterArguments(SAME, 0, get), 1, Object.class),
                dropArguments(record, 1, Object.class),
                permuteArguments(UNLESS_ALIKE.bindTo(shape).bindTo(Set.of(index)), genericMethodType(3), 1, 0));
        // (record, value) -> same(get(record), value) ? record : settle(copier(record, value), record, value)
        return new PathHandles(
                get, guardWithTest(filterArguments(SAME, 0, get), record, foldArguments(settle, shape.copier(index))));
    }

    /** This path, whose label is given, and then another. */
    PathHandles then(PathHandles next, String label) {
        MethodHandle middle = filterReturnValue(getter, PRESENT.bindTo(label));
        // (whole, value) -> setter(whole, next.setter(middle(whole), value))
        MethodHandle set = foldArguments(
                permuteArguments(setter, genericMethodType(3), 1, 0), filterArguments(next.setter, 0, middle));
        return new PathHandles(filterReturnValue(middle, next.getter), set);
    }

    static Object present(String label, @Nullable Object part) {
        if (part == null) {
            throw new NullPointerException("Lens: " + label + " is null, so the path cannot go on from there."
                    + " Keep an Option in that place, and step into it with Lens.some().");
        }
        return part;
    }
}
