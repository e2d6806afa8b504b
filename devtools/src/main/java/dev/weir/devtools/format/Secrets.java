package dev.weir.devtools.format;

import dev.weir.devtools.HistoryFileException;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.StateJsonException;
import dev.weir.store.DispatchRefusedException;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The fields to hide. Every state and action passes through here on becoming JSON, so no page, message or file has to
 * remember to.
 */
public final class Secrets {
    public static final JsonNode REDACTED = JsonNodeFactory.instance.stringNode("[redacted]");

    public static final String HIDDEN_MESSAGE = " (its message is hidden, since it might quote a redacted field)";
    private static final String CAUSE = " The cause: ";
    private static final Pattern PATH_STEP = Pattern.compile("/([^/:]*)(?=/)");

    private final Set<String> names = ConcurrentHashMap.newKeySet();

    /** What unwrapping puts before and after the names of a nested record. */
    private final Set<Tuple2<String, String>> affixes = ConcurrentHashMap.newKeySet();

    Secrets(Iterable<String> fields) {
        fields.forEach(this::add);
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

    /** A map in the form of entries has its names under "key". If those are hidden, any of them might be a secret's. */
    public boolean hides(JsonNode parent, String member) {
        return parent.isObject()
                && (isSecret(member)
                        || (member.equals("value")
                                && parent.has("key")
                                && (isSecret("key")
                                        || isSecret(parent.get("key").stringValue("")))));
    }

    /** Changes the tree, and returns it. */
    JsonNode redact(JsonNode tree) {
        return replaceSecrets(tree, secret -> REDACTED);
    }

    /** Like {@link #redact}, for a tree that is to be read again: what stands in for a secret is of its kind. */
    public JsonNode blank(JsonNode tree) {
        return replaceSecrets(tree, secret -> switch (secret.getNodeType()) {
            case NUMBER -> JsonNodeFactory.instance.numberNode(0);
            case BOOLEAN -> JsonNodeFactory.instance.booleanNode(false);
            case ARRAY -> JsonNodeFactory.instance.arrayNode();
            case STRING -> REDACTED;
            default -> JsonNodeFactory.instance.nullNode();
        });
    }

    private JsonNode replaceSecrets(JsonNode tree, UnaryOperator<JsonNode> standIn) {
        if (names.isEmpty()) {
            return tree;
        }
        if (tree instanceof ObjectNode object) {
            List<String> hidden = object.propertyNames().stream()
                    .filter(member -> hides(object, member))
                    .toList();
            hidden.forEach(member -> object.set(member, standIn.apply(object.get(member))));
        }
        tree.forEach(child -> replaceSecrets(child, standIn));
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
        return names.isEmpty() ? failure.toString() : failure.getClass().getName() + HIDDEN_MESSAGE;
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
