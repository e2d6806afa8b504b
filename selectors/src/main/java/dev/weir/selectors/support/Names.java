package dev.weir.selectors.support;

import dev.weir.selectors.Selector;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names functions in messages, without showing any state. */
public final class Names {
    private static final String UNNAMED = "unnamed, in ";
    private static final Pattern CLASS_NAME = Pattern.compile("[\\w.$]+[.$]([A-Z]\\w*(?:\\$\\d+)*)(?::\\s*)?");

    private Names() {}

    /** A failure's message, or without one the name of its class. */
    public static String messageOf(Throwable failure) {
        String message = failure.getMessage();
        if (message != null && !message.isBlank()) {
            return message;
        }
        // One that was read from a history prints the class that it stands for.
        Matcher printed = CLASS_NAME.matcher(failure.toString());
        return printed.matches() ? printed.group(1) : failure.getClass().getSimpleName();
    }

    /** A selector's name, a lens's path, or a description of another function. */
    public static String of(Object function) {
        if (function instanceof Selector<?, ?> selector) {
            return selector.name();
        }
        String path = StatePath.labelOf(function);
        return path != null ? path : unnamed(function);
    }

    /** Describes a selector by the class that declares one of its functions. */
    public static String unnamed(Object function) {
        return UNNAMED + ownerOf(function);
    }

    /** The name of the function's class, or of the class that declares it if it is a lambda. */
    public static String ownerOf(Object function) {
        String type = function.getClass().getName();
        int lambda = type.indexOf("$$Lambda");
        return lambda < 0 ? type : type.substring(0, lambda);
    }

    /** The name that the user gave to this function, if it is a selector. */
    public static Option<String> givenTo(Object function) {
        return Option.of(of(function)).filter(name -> !name.startsWith(UNNAMED));
    }

    /** Names an input by its selector's name if it has one, and otherwise by its place, counted from 1. */
    public static String ofInput(Object input, int index) {
        return givenTo(input).getOrElse("input " + (index + 1));
    }

    /** Tells whether the class is part of this library. */
    public static boolean isWeirs(Class<?> type) {
        return type.getName().startsWith("dev.weir.selectors.")
                && Objects.equals(type.getProtectionDomain(), Names.class.getProtectionDomain());
    }
}
