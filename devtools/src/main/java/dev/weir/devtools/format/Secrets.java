package dev.weir.devtools.format;

import dev.weir.devtools.HistoryFileException;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.StateJsonException;
import dev.weir.json.text.RecordedThrowable;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Loadable;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.JsonNodeType;
import tools.jackson.databind.node.ObjectNode;

/**
 * The fields to hide. Every state and action passes through here on becoming JSON, so no page, message or file has to
 * remember to.
 */
public final class Secrets {
    public static final JsonNode REDACTED = JsonNodeFactory.instance.stringNode("[redacted]");

    public static final String HIDDEN_MESSAGE = " (its message is hidden, since it might quote a redacted field)";
    static final String ERROR = "error";
    private static final String STATUS = "status";
    private static final String LOCALIZED = "localizedMessage";
    private static final String CAUSE = " The cause: ";
    private static final Pattern PATH_STEP = Pattern.compile("/([^/:]*)(?=/)");

    private static final List<String> LIBRARIES = List.of("dev.weir.selectors.", "dev.weir.store.", "dev.weir.query.");

    /** The classes of those libraries that put a key into a message. */
    private static final Pattern QUOTES_KEYS = Pattern.compile(".*\\.(KeyedSelector|MutationCheck)(\\$.*)?");

    private final Set<String> names;

    /** What unwrapping puts before and after the names of a nested record. */
    private final Set<Tuple2<String, String>> affixes;

    /** The components of a {@link Loadable}, by each name that they have in JSON. */
    private final Map<String, String> loadable;

    private final boolean keepsKinds;

    Secrets(Iterable<String> fields) {
        names = ConcurrentHashMap.newKeySet();
        affixes = ConcurrentHashMap.newKeySet();
        loadable = new ConcurrentHashMap<>(Map.of(STATUS, STATUS, "value", "value", ERROR, ERROR));
        keepsKinds = false;
        fields.forEach(this::add);
    }

    private Secrets(Secrets same) {
        names = same.names;
        affixes = same.affixes;
        loadable = same.loadable;
        keepsKinds = true;
    }

    /** The same secrets, for a tree that is to be read again: what stands in for each is of its kind. */
    Secrets keepingKinds() {
        return new Secrets(this);
    }

    void addLoadables(String name, String component) {
        loadable.put(name, component);
    }

    void add(String name) {
        names.add(name.toLowerCase(Locale.ROOT));
    }

    void addAffixes(String prefix, String suffix) {
        if (!(prefix + suffix).isEmpty()) {
            affixes.add(Tuple.of(prefix.toLowerCase(Locale.ROOT), suffix.toLowerCase(Locale.ROOT)));
        }
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    public boolean isSecret(String name) {
        String plain = name.toLowerCase(Locale.ROOT);
        return names.contains(plain)
                || affixes.stream()
                        .anyMatch(around -> around.apply((prefix, suffix) -> plain.length()
                                        > prefix.length() + suffix.length()
                                && plain.startsWith(prefix)
                                && plain.endsWith(suffix)
                                && isSecret(plain.substring(prefix.length(), plain.length() - suffix.length()))));
    }

    public boolean hides(JsonNode parent, String member) {
        return hides(parent, member, parent.path(member));
    }

    /** A map in the form of entries has its names under "key". If those are hidden, any of them might be a secret's. */
    boolean hides(JsonNode parent, String member, JsonNode value) {
        return !isEmpty()
                && parent.isObject()
                // A Loadable that has not failed could not be read with an error.
                && !(value.isNull() && isLoadablesError(parent, member))
                && (isSecret(member)
                        || (value.isString()
                                && (isLoadablesError(parent, member) || isThrowablesMessage(parent, member)))
                        || (member.equals("value")
                                && parent.has("key")
                                && (isSecret("key")
                                        || isSecret(parent.get("key").stringValue("")))));
    }

    /** A tree has no types, so this goes by the names. Settings may leave out a member that is empty. */
    private boolean isLoadablesError(JsonNode parent, String member) {
        return ERROR.equals(loadable.get(member))
                && parent.propertyNames().stream().allMatch(loadable::containsKey)
                && parent.propertyNames().stream().map(loadable::get).anyMatch(STATUS::equals);
    }

    /** In a history's form of a throwable, or in Jackson's. */
    private static boolean isThrowablesMessage(JsonNode parent, String member) {
        return (member.equals(RecordedThrowable.MESSAGE) || member.equals(LOCALIZED))
                && (parent.has(RecordedThrowable.CLASS) || (parent.has(LOCALIZED) && parent.has("stackTrace")));
    }

    /** The same for a record in Java. */
    public boolean hides(Record owner, String component) {
        return (owner instanceof Loadable<?> work && component.equals(ERROR))
                ? (!isEmpty() && work.error().isDefined())
                : isSecret(component);
    }

    JsonNode standInFor(JsonNode secret) {
        return switch (keepsKinds ? secret.getNodeType() : JsonNodeType.STRING) {
            case NUMBER -> JsonNodeFactory.instance.numberNode(0);
            case BOOLEAN -> JsonNodeFactory.instance.booleanNode(false);
            case ARRAY -> JsonNodeFactory.instance.arrayNode();
            case STRING -> REDACTED;
            default -> JsonNodeFactory.instance.nullNode();
        };
    }

    /** Changes the tree, and returns it. */
    JsonNode redact(JsonNode tree) {
        if (names.isEmpty()) {
            return tree;
        }
        if (tree instanceof ObjectNode object) {
            List<String> hidden = object.propertyNames().stream()
                    .filter(member -> hides(object, member))
                    .toList();
            hidden.forEach(member -> object.set(member, standInFor(object.get(member))));
        }
        tree.forEach(this::redact);
        return tree;
    }

    /** A failure in words. The application's own messages may quote anything, so they are hidden if anything is. */
    public String describe(Throwable failure) {
        boolean ours = failure instanceof CommandRefusedException
                || failure instanceof StateJsonException
                || failure instanceof HistoryFileException
                || failure instanceof DispatchRefusedException;
        if (ours) {
            String message = withoutSecretKeys(String.valueOf(failure.getMessage()));
            // A page has no stack trace in which to look the cause up.
            return isEmpty() && message.contains("See the cause") && !message.contains(CAUSE)
                    ? message + CAUSE + rootCauseOf(failure)
                    : message;
        }
        return isEmpty() || isWordedByWeir(failure)
                ? failure.toString()
                : failure.getClass().getName() + HIDDEN_MESSAGE;
    }

    /** Weir throws the JDK's exceptions too, so only the place where one was made tells whose words it has. */
    private static boolean isWordedByWeir(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        String maker = frames.length == 0 ? "" : frames[0].getClassName();
        String quoted = failure.getCause() == null ? null : failure.getCause().getMessage();
        return failure.getClass().getClassLoader() == null
                && LIBRARIES.stream().anyMatch(maker::startsWith)
                && !QUOTES_KEYS.matcher(maker).matches()
                && (quoted == null || !failure.toString().contains(quoted));
    }

    private static Throwable rootCauseOf(Throwable failure) {
        return failure.getCause() == null ? failure : rootCauseOf(failure.getCause());
    }

    /** A path that leads into a secret map would give its keys away. */
    private String withoutSecretKeys(String message) {
        for (Matcher step = PATH_STEP.matcher(message); step.find(); ) {
            if (isSecret(step.group(1))) {
                return message.substring(0, step.end()) + ": it is redacted, and so is the cause.";
            }
        }
        return message;
    }
}
