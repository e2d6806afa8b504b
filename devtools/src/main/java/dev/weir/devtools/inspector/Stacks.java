package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Glance;
import dev.weir.devtools.format.Secrets;
import dev.weir.selectors.support.Places;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Stack traces for the page. Frames name code and no data, so only the messages pass through the secrets. */
final class Stacks {
    private static final int MOST_FRAMES = 60;
    private static final int MOST_CAUSES = 8;
    private static final int MESSAGE_LENGTH = 4000;
    private static final String STORE = "dev.weir.store.";

    private Stacks() {}

    /** Adds the failure's message, the application's line nearest to it, and the frames of it and its causes. */
    static void describe(ObjectNode owner, Throwable failure, Secrets secrets) {
        owner.put("message", Glance.cut(secrets.describe(failure), MESSAGE_LENGTH));
        ArrayNode lines = owner.putArray("stack");
        Throwable link = failure;
        for (int depth = 0; link != null && depth < MOST_CAUSES; depth++, link = link.getCause()) {
            if (depth > 0) {
                lines.addObject().put("text", "Caused by: " + Glance.cut(secrets.describe(link), MESSAGE_LENGTH));
            }
            List<StackTraceElement> frames = Arrays.asList(link.getStackTrace());
            firstOwn(frames).ifPresent(line -> owner.put("line", line));
            addFrames(lines, frames);
        }
    }

    /** Adds the line that called the store, and the frames from there on. */
    static void describeDispatch(ObjectNode owner, Throwable madeInside) {
        List<StackTraceElement> callers = Arrays.stream(madeInside.getStackTrace())
                .dropWhile(frame -> !(frame.getClassName().equals(STORE + "core.DefaultStore")
                        && frame.getMethodName().startsWith("dispatch")))
                .skip(1)
                .toList();
        // A middleware may pass an action on later, from a thread that never called the store.
        List<StackTraceElement> frames = !callers.isEmpty()
                ? callers
                : Arrays.stream(madeInside.getStackTrace())
                        .dropWhile(frame -> !frame.getClassName().startsWith(STORE))
                        .toList();
        firstOwn(frames).ifPresent(line -> owner.put("line", line));
        addFrames(owner.putArray("stack"), frames);
    }

    private static Optional<String> firstOwn(List<StackTraceElement> frames) {
        return frames.stream().filter(Stacks::isOwn).findFirst().map(frame -> {
            String type = frame.getClassName();
            String place =
                    frame.getFileName() == null ? "" : " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            return type.substring(type.lastIndexOf('.') + 1) + "." + frame.getMethodName() + place;
        });
    }

    private static boolean isOwn(StackTraceElement frame) {
        String type = frame.getClassName();
        return Places.isApplications(type) && !type.matches("dev\\.weir\\.devtools\\.[a-z].*|com\\.sun\\..*");
    }

    private static void addFrames(ArrayNode lines, List<StackTraceElement> frames) {
        frames.stream()
                .limit(MOST_FRAMES)
                .forEach(frame -> lines.addObject().put("text", "  at " + frame).put("own", isOwn(frame)));
        if (frames.size() > MOST_FRAMES) {
            lines.addObject().put("text", "  … " + (frames.size() - MOST_FRAMES) + " more");
        }
    }
}
