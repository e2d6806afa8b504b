package dev.weir.json.binding;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;

/** A failure whose message is Weir's own, with cause and remedy and none of the state's contents. */
final class BindingException extends DatabindException {
    private static final long serialVersionUID = 1L;

    BindingException(String causeAndRemedy) {
        super((java.io.Closeable) null, causeAndRemedy);
    }

    static BindingException ofComparator() {
        return new BindingException("a custom comparator cannot be saved, and the order would be lost."
                + " Use natural order, or keep the elements unsorted and sort them in a selector");
    }

    static BindingException ofNull(JavaType type) {
        return new BindingException(
                "null stands where a " + type.getRawClass().getSimpleName() + " belongs. Use an empty one");
    }

    static BindingException ofShape(String expected) {
        return new BindingException("expected " + expected + ". Mend the JSON");
    }

    /** Runs a step on a part of a value, and adds that part to the path of a failure. */
    static <T extends @Nullable Object> T at(Object part, Supplier<T> step) {
        try {
            return step.get();
        } catch (JacksonException failure) {
            throw part instanceof Integer index
                    ? failure.prependPath(Object.class, index)
                    : failure.prependPath(Object.class, part.toString());
        }
    }
}
