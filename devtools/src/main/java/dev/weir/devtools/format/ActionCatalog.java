package dev.weir.devtools.format;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.text.TypeNames;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The actions that a type allows, by the names that they have in JSON. It serializes nothing. */
public final class ActionCatalog<A> {
    /** Holds an action whose JSON is no object with a "type", such as a number. */
    static final String VALUE = "$value";

    private final Map<Class<?>, String> names = new HashMap<>();
    private final Map<String, A> constants = new HashMap<>();
    private final List<Kind> kinds = new ArrayList<>();
    private final Class<A> root;
    private final SampleValues samples;

    /** An action as a form offers it. Most histories never show a form, so its fields are worked out when asked for. */
    public record Kind(String type, Supplier<List<Field>> form) {
        public List<Field> fields() {
            return form.get();
        }
    }

    /**
     * One thing to fill in.
     *
     * @param isText whether it is typed as bare text, and not as a literal
     * @param sample what the form starts with
     * @param choices all the values that it can have, if they are few
     */
    public record Field(String name, String javaType, boolean isText, String sample, List<String> choices) {}

    ActionCatalog(Class<A> root, SampleValues samples) {
        this.samples = samples;
        this.root = root;
        add(root);
    }

    public List<Kind> kinds() {
        return List.copyOf(kinds);
    }

    public String typeOf(A action) {
        return typeOfKind(action instanceof Enum ? action : action.getClass());
    }

    /** The kind is a class, or an enum's constant. */
    public String typeOfKind(Object kind) {
        return kind instanceof Class<?> type ? names.getOrDefault(type, type.getSimpleName()) : nameOf((Enum<?>) kind);
    }

    /** Jackson names what a sealed type permits, but does not know what an enum's constants are called here. */
    void requireKnown(String type) {
        if (!constants.isEmpty() && kinds.stream().noneMatch(kind -> kind.type.equals(type))) {
            throw new CommandRefusedException("reading an action: the type '" + type + "' is unknown. Write one of "
                    + kinds.stream().map(Kind::type).collect(Collectors.joining(", ")) + ".");
        }
    }

    Option<A> constant(String type) {
        return Option.of(constants.get(type));
    }

    private void add(Class<?> type) {
        if (names.containsKey(type)) {
            return;
        }
        add(type, TypeNames.of(type));
    }

    private void add(Class<?> type, String name) {
        names.put(type, name);
        JsonSubTypes listed = type.getAnnotation(JsonSubTypes.class);
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                constants.put(nameOf((Enum<?>) constant), root.cast(constant));
                kinds.add(new Kind(nameOf((Enum<?>) constant), List::of));
            }
        } else if (listed != null) {
            Arrays.stream(listed.value()).forEach(this::addListed);
        } else if (type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses()).forEach(this::add);
        } else if (type == root) {
            kinds.add(new Kind(name, Lazy.of(() -> List.of(samples.wholeValueOf(type)))));
        } else {
            kinds.add(new Kind(name, Lazy.of(() -> samples.fieldsOf(type))));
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
}
