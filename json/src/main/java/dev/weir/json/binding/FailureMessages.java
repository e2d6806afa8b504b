package dev.weir.json.binding;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Words Jackson's failures anew, because its own messages quote values and name no remedy. */
final class FailureMessages {
    static final String WRITING = "writing JSON";
    static final String READING = "reading JSON";

    private static final int MAX_PATH = 300;
    private static final int MAX_LISTED = 12;

    private static final String LOPSIDED = "what is written there cannot be read back. Write every component, with no"
            + " @JsonIgnore, and give each serializer a matching deserializer";

    private FailureMessages() {}

    static StateJsonException of(String operation, String base, JacksonException failure) {
        if (failure.getCause() instanceof StateJsonException explained) {
            return explained;
        }
        String path = base;
        for (JacksonException.Reference step : failure.getPath()) {
            path = step.getPropertyName() != null
                    ? Pointers.child(path, step.getPropertyName())
                    : Pointers.child(path, step.getIndex());
        }
        path = path.replace("/$history/value", "");
        boolean lopsided = operation.equals(WRITING)
                && failure instanceof MismatchedInputException
                && !(failure instanceof InvalidTypeIdException);
        if (lopsided && failure instanceof MismatchedInputException mismatch && isKotlin(mismatch.getTargetType())) {
            return of(operation, path, KotlinClasses.causeAndRemedy(mismatch.getTargetType()), failure);
        }
        return of(operation, path, lopsided ? LOPSIDED : causeAndRemedy(failure), failure);
    }

    static StateJsonException of(String operation, String path, String causeAndRemedy, @Nullable Throwable failure) {
        String place =
                path.isEmpty() ? "the root" : path.length() > MAX_PATH ? path.substring(0, MAX_PATH) + "..." : path;
        String sentence = causeAndRemedy.replaceAll("\\ba (?=[AEIO])", "an ");
        // Names come from the data, and must not break a log's lines or drive a terminal.
        return new StateJsonException(
                (operation + " at " + place + ": " + sentence + ".").replaceAll("\\p{Cc}", "?"), failure);
    }

    private static boolean isKotlin(@Nullable Class<?> type) {
        return type != null && KotlinClasses.isKotlin(type);
    }

    static String typeClash(String type) {
        return "the component 'type' of " + type
                + " clashes with the field that names its class. Rename it, or annotate it with @JsonProperty(\"kind\")";
    }

    static String overLimit() {
        return JsonText.limits() + ". Flatten or split the value";
    }

    private static String causeAndRemedy(JacksonException failure) {
        if (failure instanceof BindingException) {
            return failure.getOriginalMessage();
        }
        if (failure instanceof StreamConstraintsException) {
            return overLimit();
        }
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return unknown.getReferringClass().getSimpleName() + " has no field '" + unknown.getPropertyName()
                    + "', and its value would be lost. Remove it from the JSON, or add the field";
        }
        if (failure instanceof InvalidTypeIdException unknown) {
            String base = unknown.getBaseType().getRawClass().getSimpleName();
            String names = listed(SealedTypes.namesIn(unknown.getBaseType().getRawClass()));
            String choices = names.isEmpty() ? "" : ": " + names;
            return unknown.getTypeId() == null
                    ? "the field \"type\" is missing. Name one of the classes that " + base + " permits" + choices
                    : "'" + unknown.getTypeId() + "' is no class that " + base + " permits. Name one that it does"
                            + choices;
        }
        if (failure instanceof ValueInstantiationException rejected) {
            return "the constructor of " + rejected.getType().getRawClass().getSimpleName()
                    + " rejected the values. See the cause, and mend the JSON";
        }
        if (failure instanceof InvalidDefinitionException unusable) {
            String type = unusable.getType() == null
                    ? "the type"
                    : unusable.getType().getRawClass().getSimpleName();
            if (unusable.getOriginalMessage().startsWith("Conflict between type id")) {
                return typeClash(type);
            }
            if (unusable.getType() != null
                    && KotlinClasses.isKotlin(unusable.getType().getRawClass())) {
                return KotlinClasses.causeAndRemedy(unusable.getType().getRawClass());
            }
            if (unusable.getType() != null && unusable.getType().isEnumType()) {
                return "the constants of " + type
                        + " cannot be told apart or read. Give each a name of its own, and see" + " the cause";
            }
            return type + " has no JSON form that can be read. Make it a record or a sealed type, open its package to"
                    + " tools.jackson.databind if it is in a module, or register a serializer and a deserializer for it";
        }
        if (failure instanceof MismatchedInputException mismatch) {
            return mismatch(mismatch);
        }
        if (failure instanceof tools.jackson.core.exc.InputCoercionException range) {
            return noValueOf(range.getTargetType());
        }
        return "a serializer or an accessor failed. See the cause; in a module, open the package to tools.jackson.databind";
    }

    private static String mismatch(MismatchedInputException failure) {
        if (failure.getOriginalMessage().startsWith("Missing")) {
            return "the field is missing. Add it to the JSON";
        }
        if (failure instanceof InvalidNullException) {
            return "the field may not be null. Give it a value";
        }
        Class<?> type = failure.getTargetType();
        return type != null && isKotlin(type) && failure.getOriginalMessage().contains("property-based Creator")
                ? KotlinClasses.causeAndRemedy(type)
                : noValueOf(type);
    }

    static String noValueOf(@Nullable Class<?> expected) {
        if (expected != null && expected.isEnum()) {
            return "the value is no " + expected.getSimpleName() + ". Write one of "
                    + listed(Arrays.stream(expected.getEnumConstants()).map(constant -> ((Enum<?>) constant).name()));
        }
        if (expected == null) {
            return "the value is no value of the declared type. Mend the JSON";
        }
        String example = exampleOf(expected);
        return "the value is no " + expected.getSimpleName()
                + (example == null ? ". Mend the JSON" : ". Write it in the form of " + example);
    }

    private static @Nullable String exampleOf(Class<?> type) {
        if (type.isRecord()) {
            return "{" + listed(Arrays.stream(type.getRecordComponents()).map(part -> '"' + part.getName() + "\": ..."))
                    + "}";
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "[...]";
        }
        return Map.class.isAssignableFrom(type) ? "{\"name\": ...}" : ScalarRules.exampleOf(type);
    }

    private static String listed(Stream<String> names) {
        List<String> all = names.toList();
        return all.size() <= MAX_LISTED
                ? String.join(", ", all)
                : String.join(", ", all.subList(0, MAX_LISTED)) + " and others";
    }
}
