package dev.weir.store.lenses;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Lens;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** Finds the record component that a method reference stands for, once for each place in the code. */
public final class Accessors {
    private static final String REMEDY =
            " Pass a record's accessor, such as App::settings, or use Lens.of(getter, wither).";

    private static final ClassValue<Resolution> BY_CLASS_OF_REFERENCE = new ClassValue<>() {
        @Override
        protected Resolution computeValue(Class<?> type) {
            return new Resolution();
        }
    };

    /** Resolving takes an instance, which a {@code ClassValue} is not given. Racing threads find the same path. */
    private static final class Resolution {
        volatile @Nullable RecordPath path;
    }

    private Accessors() {}

    /** The lens of this one accessor. */
    public static <S, T extends @Nullable Object> Lens<S, T> lens(Lens.Accessor<S, T> accessor, String operation) {
        RecordPath path = Shortcuts.find(null, accessor);
        if (path == null) {
            path = resolve(accessor, operation);
            Shortcuts.remember(null, accessor, path);
        }
        return Erased.cast(path);
    }

    static RecordPath resolve(Lens.Accessor<?, ?> accessor, String operation) {
        Resolution known = BY_CLASS_OF_REFERENCE.get(
                Require.notNull(accessor, operation, "the accessor").getClass());
        RecordPath path = known.path;
        if (path == null) {
            path = find(accessor, operation);
            known.path = path;
        }
        return path;
    }

    private static RecordPath find(Lens.Accessor<?, ?> accessor, String operation) {
        SerializedLambda reference = Interceptor.describe(accessor);
        if (reference == null || reference.getImplMethodName().contains("lambda$")) {
            throw new IllegalArgumentException(operation + ": the function is no method reference." + REMEDY);
        }
        ClassLoader loader = accessor.getClass().getClassLoader();
        Class<?> owner = MethodType.fromMethodDescriptorString("()L" + reference.getImplClass() + ";", loader)
                .returnType();
        String name = owner.getSimpleName() + "::" + reference.getImplMethodName();
        if (!owner.isRecord()) {
            throw new IllegalArgumentException(operation + ": " + name + " is no accessor, since "
                    + owner.getSimpleName() + " is no record." + REMEDY);
        }
        RecordComponent[] components = owner.getRecordComponents();
        for (int index = 0; index < components.length; index++) {
            if (refersTo(reference, components[index])) {
                Class<?> used = MethodType.fromMethodDescriptorString(reference.getInstantiatedMethodType(), loader)
                        .returnType();
                refuseWidening(components[index].getType(), used, operation + ": " + name);
                return RecordPath.to(owner, index, operation);
            }
        }
        throw new IllegalArgumentException(operation + ": " + name + " is no component of the record." + REMEDY);
    }

    private static boolean refersTo(SerializedLambda reference, RecordComponent component) {
        return reference.getImplMethodKind() == MethodHandleInfo.REF_invokeVirtual
                && reference.getImplMethodName().equals(component.getName())
                && reference.getImplMethodSignature().startsWith("()");
    }

    /** Java infers a common supertype rather than refuse a value of the wrong type, which could then never be set. */
    private static void refuseWidening(Class<?> declared, Class<?> used, String subject) {
        Class<?> boxed = MethodType.methodType(declared).wrap().returnType();
        if (!boxed.isAssignableFrom(used)) {
            throw new IllegalArgumentException(
                    "%s is of the type %s, but is used for any %s. Use it with values of its own type."
                            .formatted(subject, declared.getSimpleName(), used.getSimpleName()));
        }
    }

    /** Asks serialization for a reference's description, which unlike reflection needs no package to be opened. */
    private static final class Interceptor extends ObjectOutputStream {
        private @Nullable SerializedLambda seen;

        private Interceptor() throws IOException {
            super(OutputStream.nullOutputStream());
            enableReplaceObject(true);
        }

        static @Nullable SerializedLambda describe(Object function) {
            try (Interceptor stream = new Interceptor()) {
                stream.writeObject(function);
                return stream.seen;
            } catch (IOException undescribed) {
                return null;
            }
        }

        @Override
        protected @Nullable Object replaceObject(Object written) {
            seen = written instanceof SerializedLambda lambda ? lambda : null;
            return null;
        }
    }
}
