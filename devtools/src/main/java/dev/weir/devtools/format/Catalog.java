package dev.weir.devtools.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.vavr.control.Option;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The actions that a type allows, by the names that they have in JSON. It serializes nothing. */
public final class Catalog<A> {
    /** Holds an action whose JSON is no object with a "type", such as a number. */
    static final String VALUE = "$value";

    private static final int SAMPLE_DEPTH = 4;

    private final Map<Class<?>, String> names = new HashMap<>();
    private final Map<String, A> constants = new HashMap<>();
    private final List<Kind> kinds = new ArrayList<>();
    private final Class<A> root;

    /** An action as a form offers it. */
    public record Kind(String type, List<Field> fields) {}

    /**
     * One thing to fill in.
     *
     * @param isText whether it is typed as bare text, and not as a literal
     * @param sample what the form starts with
     */
    public record Field(String name, String javaType, boolean isText, String sample) {}

    Catalog(Class<A> root) {
        this.root = root;
        add(root);
    }

    public List<Kind> kinds() {
        return List.copyOf(kinds);
    }

    String typeOf(A action) {
        if (action instanceof Enum<?> constant) {
            return nameOf(constant);
        }
        return names.getOrDefault(action.getClass(), action.getClass().getSimpleName());
    }

    Option<A> constant(String type) {
        return Option.of(constants.get(type));
    }

    private void add(Class<?> type) {
        if (names.containsKey(type)) {
            return;
        }
        JsonTypeName annotated = type.getAnnotation(JsonTypeName.class);
        add(type, annotated == null ? "" : annotated.value());
    }

    private void add(Class<?> type, String givenName) {
        String name = givenName.isEmpty() ? type.getSimpleName() : givenName;
        names.put(type, name);
        JsonSubTypes listed = type.getAnnotation(JsonSubTypes.class);
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                constants.put(nameOf((Enum<?>) constant), root.cast(constant));
                kinds.add(new Kind(nameOf((Enum<?>) constant), List.of()));
            }
        } else if (listed != null) {
            Arrays.stream(listed.value()).forEach(this::addListed);
        } else if (type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses()).forEach(this::add);
        } else if (type == root) {
            kinds.add(new Kind(name, List.of(field(VALUE, type, type))));
        } else {
            kinds.add(new Kind(name, fieldsOf(type)));
        }
    }

    private void addListed(JsonSubTypes.Type member) {
        if (member.name().isEmpty()) {
            add(member.value());
        } else {
            add(member.value(), member.name());
        }
    }

    private String nameOf(Enum<?> constant) {
        Class<?> type = constant.getDeclaringClass();
        return type == root ? constant.name() : type.getSimpleName() + "." + constant.name();
    }

    private static List<Field> fieldsOf(Class<?> type) {
        return componentsOf(type)
                .map(component -> field(nameOf(component), component.getType(), component.getGenericType()))
                .toList();
    }

    private static Stream<RecordComponent> componentsOf(Class<?> type) {
        return type.isRecord() ? Arrays.stream(type.getRecordComponents()) : Stream.empty();
    }

    private static String nameOf(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
    }

    private static Field field(String name, Class<?> type, java.lang.reflect.Type declared) {
        JsonNode sample = sampleOf(type, SAMPLE_DEPTH);
        String javaType = declared.getTypeName().replaceAll("[\\w.]+[.$]", "");
        return new Field(name, javaType, sample.isString(), sample.isString() ? sample.asString() : sample.toString());
    }

    private static JsonNode sampleOf(Class<?> declared, int depth) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        Class<?> type = java.lang.invoke.MethodType.methodType(declared).wrap().returnType();
        if (type.isRecord() && depth > 0) {
            ObjectNode record = nodes.objectNode();
            componentsOf(type).forEach(part -> record.set(nameOf(part), sampleOf(part.getType(), depth - 1)));
            return record;
        }
        if (type.isEnum() && type.getEnumConstants().length > 0) {
            return nodes.stringNode(((Enum<?>) type.getEnumConstants()[0]).name());
        }
        if (List.of(String.class, Character.class, Path.class, UUID.class, URI.class)
                        .contains(type)
                || type.getPackageName().equals("java.time")) {
            return nodes.stringNode("");
        }
        if (Map.class.isAssignableFrom(type) || io.vavr.collection.Map.class.isAssignableFrom(type)) {
            return nodes.objectNode();
        }
        if (type != Option.class && (type.isArray() || Iterable.class.isAssignableFrom(type))) {
            return nodes.arrayNode();
        }
        if (type == Boolean.class) {
            return nodes.booleanNode(false);
        }
        return Number.class.isAssignableFrom(type) ? nodes.numberNode(0) : nodes.nullNode();
    }
}
