package dev.weir.selectors.support;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file and line of a selector, for a debugger. They must be noted when it is made, which is often before any
 * debugger starts. A look at the stack takes microseconds, so selectors that are made in a loop soon go without.
 */
public final class Places {
    private static final long LOOKS_AT_ONCE = 2000;
    private static final long NANOS_FOR_A_LOOK = TimeUnit.MILLISECONDS.toNanos(1);
    private static final List<String> LIBRARIES = List.of(
            "dev.weir.selectors.",
            "dev.weir.store.",
            "dev.weir.query.",
            "java.",
            "jdk.",
            "sun.",
            "reactor.",
            "io.vavr.",
            "kotlin.");

    /** When the looks taken so far will have been earned back. */
    private static final AtomicLong EARNED_AT = new AtomicLong(System.nanoTime());

    private static final ClassValue<AtomicReference<@Nullable String>> FIRST_USES = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable String> computeValue(Class<?> function) {
            return new AtomicReference<>();
        }
    };

    private Places() {}

    /** Tells whether the class belongs to the application, and not to a library that calls on its behalf. */
    public static boolean isApplications(String className) {
        for (String library : LIBRARIES) {
            if (className.startsWith(library)) {
                return false;
            }
        }
        return true;
    }

    /** The application's line that led to this call, such as {@code Views.java:42}. */
    public static @Nullable String ofCaller() {
        long now = System.nanoTime();
        long owed = Math.max(0, EARNED_AT.get() - now);
        if (owed > LOOKS_AT_ONCE * NANOS_FOR_A_LOOK) {
            return null;
        }
        EARNED_AT.set(now + owed + NANOS_FOR_A_LOOK);
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> isApplications(frame.getClassName()))
                        .findFirst())
                .filter(frame -> frame.getFileName() != null)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse(null);
    }

    /** A lambda has a class of its own, so the first line that hands it over stands for all its instances. */
    public static void noteUse(Object function) {
        AtomicReference<@Nullable String> place = FIRST_USES.get(function.getClass());
        if (place.get() == null) {
            place.set(isApplications(function.getClass().getName()) ? ofCaller() : "");
        }
    }

    public static @Nullable String ofFirstUse(Object function) {
        String place = FIRST_USES.get(function.getClass()).get();
        return place == null || place.isEmpty() ? null : place;
    }
}
