package dev.weir.json.binding;

import dev.weir.json.compare.Comparison;
import dev.weir.json.compare.Difference;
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

    static BindingException ofRepeat() {
        return new BindingException("a key or a member appears twice, and one would be lost. Remove the duplicate");
    }

    static BindingException ofLoss(Class<?> type) {
        return new BindingException("a " + type.getSimpleName()
                + " cannot hold this number exactly. Declare a wider type, or round the number in the JSON");
    }

    static void requireSame(@Nullable Object written, @Nullable Object read) {
        Difference difference = Comparison.between(written, read);
        if (difference != null) {
            String remedy = difference.description().equals(Difference.OF_THROWABLE)
                    ? ""
                    : ". See that the constructor gets it, and that no constructor, accessor or format changes it. Where"
                            + " its type cannot keep it, use a record, a sealed type or a java.time type, or register a serializer"
                            + " and a deserializer. A field that is only a cache can be marked transient";
            JacksonException failure = new BindingException(difference.description() + remedy);
            throw difference.steps().foldRight(failure, BindingException::under);
        }
    }

    static BindingException ofShape(String expected) {
        return new BindingException("expected " + expected + ". Mend the JSON");
    }

    /** Runs a step on a part of a value, and adds that part to the path of a failure. */
    static <T extends @Nullable Object> T at(Object part, Supplier<T> step) {
        try {
            return step.get();
        } catch (JacksonException failure) {
            throw under(part, failure);
        }
    }

    /** Adds a name or an index to the path of a failure. */
    static JacksonException under(Object part, JacksonException failure) {
        return part instanceof Integer index
                ? failure.prependPath(Object.class, index)
                : failure.prependPath(Object.class, part.toString());
    }
}
