package dev.weir.json.compare;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.ClassUtil;

/**
 * What the instances of a class consist of.
 *
 * @param fields null if the class's module keeps them closed
 * @param hasEquals whether somebody has written an {@code equals}, as opposed to a record's implicit one
 */
public record ClassFields(@Nullable List<Member> fields, boolean hasEquals) {
    private static final ClassValue<ClassFields> KNOWN = new ClassValue<>() {
        @Override
        protected ClassFields computeValue(Class<?> type) {
            return new ClassFields(fieldsOf(type), hasEquals(type));
        }
    };

    static ClassFields of(Class<?> type) {
        return KNOWN.get(type);
    }

    static @Nullable Object read(Member member, Object owner) {
        try {
            return member instanceof Field field ? field.get(owner) : ((Method) member).invoke(owner);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(
                    "comparing " + owner.getClass().getName() + ": an accessor failed", failure);
        }
    }

    private static @Nullable List<Member> fieldsOf(Class<?> type) {
        List<Member> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Arrays.stream(owner.getDeclaredFields())
                    .filter(ClassFields::isState)
                    .forEach(fields::add);
        }
        if (fields.stream().allMatch(ClassFields::open)) {
            return fields;
        }
        return type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .<Member>map(RecordComponent::getAccessor)
                        .toList()
                : null;
    }

    /** Kotlin keeps a lazy property in a field of its own making. */
    private static boolean isState(Field field) {
        return !Modifier.isStatic(field.getModifiers())
                && !Modifier.isTransient(field.getModifiers())
                && !field.isSynthetic()
                && !field.getType().getName().equals("kotlin.Lazy");
    }

    /** By way of Jackson, because that is the module that applications open their packages to. */
    private static boolean open(Member field) {
        Class<?> owner = field.getDeclaringClass();
        if (!owner.getModule().isOpen(owner.getPackageName(), ClassUtil.class.getModule()) || isJdk(owner)) {
            return false;
        }
        ClassUtil.checkAndFixAccess(field, true);
        return true;
    }

    public static boolean isJdk(Class<?> type) {
        return type.getClassLoader() == null || type.getClassLoader().equals(ClassLoader.getPlatformClassLoader());
    }

    private static boolean hasEquals(Class<?> type) {
        try {
            Method equals = type.getMethod("equals", Object.class);
            return equals.getDeclaringClass() != Object.class
                    && !(type.isRecord() && Modifier.isFinal(equals.getModifiers()));
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(impossible.getMessage(), impossible);
        }
    }
}
