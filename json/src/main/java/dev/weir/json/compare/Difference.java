package dev.weir.json.compare;

import org.jspecify.annotations.Nullable;

/**
 * Where a value that was read back is not the one that was written.
 *
 * @param steps the names and indexes that lead there
 * @param description says how, and leaves the contents out
 */
public record Difference(io.vavr.collection.List<String> steps, String description) {
    /** A description that has its own remedy. */
    public static final String OF_THROWABLE = "a Throwable has no JSON form. Keep its message instead, as a Loadable"
            + " does, or leave it out of what is saved";

    static Difference of(String description) {
        return new Difference(io.vavr.collection.List.empty(), description);
    }

    Difference under(Object step) {
        return new Difference(steps.prepend(step.toString()), description);
    }

    static String nameOf(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        String simple = value.getClass().getSimpleName();
        return simple.isEmpty() ? value.getClass().getName() : simple;
    }
}
