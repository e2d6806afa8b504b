package dev.weir.selectors.support;

import java.util.Arrays;
import java.util.List;

/** Says where a failure came from. It rides along as a suppressed exception, so the failure keeps its type. */
public final class FailureSource extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** One instance may be thrown again and again, and must not grow for ever. */
    private static final int MOST_NOTES = 8;

    private FailureSource(String message) {
        super(message, null, false, false);
    }

    /** Notes the source in the failure, unless it says so already. */
    public static void note(Throwable failure, String source) {
        String message = "in " + source;
        List<String> notes = Arrays.stream(failure.getSuppressed())
                .filter(FailureSource.class::isInstance)
                .map(Throwable::getMessage)
                .toList();
        if (notes.size() < MOST_NOTES && !notes.contains(message)) {
            failure.addSuppressed(new FailureSource(message));
        }
    }
}
