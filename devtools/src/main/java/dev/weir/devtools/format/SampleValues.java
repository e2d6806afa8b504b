package dev.weir.devtools.format;

import dev.weir.json.text.RecordedThrowable;
import dev.weir.json.text.TypeNames;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A value of each type for a form to start with, which shows how one is written. */
final class SampleValues {
    private static final int DEPTH = 4;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final ZonedDateTime MOMENT = ZonedDateTime.parse("2000-01-31T09:30:00Z");

    private static final Map<Class<?>, Object> TEXTS = Map.ofEntries(
            Map.entry(String.class, ""),
            Map.entry(Path.class, ""),
            Map.entry(URI.class, "urn:example"),
            Map.entry(Character.class, "a"),
            Map.entry(UUID.class, new UUID(0, 0)),
            Map.entry(Instant.class, MOMENT.toInstant()),
            Map.entry(ZonedDateTime.class, MOMENT),
            Map.entry(OffsetDateTime.class, MOMENT.toOffsetDateTime()),
            Map.entry(LocalDateTime.class, MOMENT.toLocalDateTime()),
            Map.entry(LocalDate.class, MOMENT.toLocalDate()),
            Map.entry(LocalTime.class, MOMENT.toLocalTime()),
            Map.entry(YearMonth.class, YearMonth.from(MOMENT)),
            Map.entry(ZoneId.class, "UTC"),
            Map.entry(Duration.class, Duration.ofMinutes(1)),
            Map.entry(Period.class, Period.ofDays(1)));

    private final JsonMapper mapper;

    SampleValues(JsonMapper mapper) {
        this.mapper = mapper;
    }

    /** A form's fields for a class of action, under the names that the mapper gives them. */
    List<ActionCatalog.Field> fieldsOf(Class<?> action) {
        return propertiesOf(mapper.constructType(action)).stream()
                .map(property -> field(property.getName(), property.getPrimaryType()))
                .toList();
    }

    ActionCatalog.Field wholeValueOf(Class<?> action) {
        return field(ActionCatalog.VALUE, mapper.constructType(action));
    }

    private ActionCatalog.Field field(String name, JavaType type) {
        JsonNode sample = of(type, DEPTH);
        String javaType = (type.isArrayType() ? type.getRawClass().getSimpleName() : type.toCanonical())
                .replaceAll("[\\w.]+[.$]", "");
        return new ActionCatalog.Field(
                name,
                javaType,
                sample.isString(),
                sample.isString() ? sample.asString() : sample.toString(),
                choicesOf(type));
    }

    /** Each as a literal, so that an empty value needs no case of its own. */
    private List<String> choicesOf(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == Option.class || raw == Optional.class) {
            List<String> content = choicesOf(type.containedTypeOrUnknown(0));
            return content.isEmpty()
                    ? content
                    : Stream.concat(Stream.of("null"), content.stream()).toList();
        }
        Object[] values =
                raw == boolean.class || raw == Boolean.class ? new Object[] {false, true} : raw.getEnumConstants();
        return values == null
                ? List.of()
                : Arrays.stream(values).map(mapper::writeValueAsString).toList();
    }

    private List<BeanPropertyDefinition> propertiesOf(JavaType type) {
        ClassIntrospector introspector = mapper.serializationConfig().classIntrospectorInstance();
        return introspector
                .introspectForSerialization(type, introspector.introspectClassAnnotations(type))
                .findProperties();
    }

    private JsonNode of(JavaType declared, int depth) {
        Class<?> type = java.lang.invoke.MethodType.methodType(declared.getRawClass())
                .wrap()
                .returnType();
        if (TEXTS.containsKey(type)) {
            return NODES.stringNode(TEXTS.get(type).toString());
        }
        if (type.isEnum() && type.getEnumConstants().length > 0) {
            return NODES.stringNode(((Enum<?>) type.getEnumConstants()[0]).name());
        }
        if (type == Boolean.class || Number.class.isAssignableFrom(type)) {
            return type == Boolean.class ? NODES.booleanNode(false) : NODES.numberNode(0);
        }
        if (type != Option.class && (type.isArray() || Iterable.class.isAssignableFrom(type))) {
            return NODES.arrayNode();
        }
        if (Map.class.isAssignableFrom(type)) {
            return NODES.objectNode();
        }
        return depth == 0 ? NODES.nullNode() : composite(declared, depth - 1);
    }

    private JsonNode composite(JavaType declared, int depth) {
        Class<?> type = declared.getRawClass();
        if (Tuple.class.isAssignableFrom(type)) {
            return NODES.arrayNode()
                    .addAll(declared.getBindings().getTypeParameters().stream()
                            .map(part -> of(part, depth))
                            .toList());
        }
        if (declared.isThrowable() && !type.isSealed()) {
            return NODES.objectNode()
                    .put(RecordedThrowable.CLASS, type.getName())
                    .put(RecordedThrowable.MESSAGE, "");
        }
        if (type.isRecord()) {
            ObjectNode sample = NODES.objectNode();
            propertiesOf(declared).forEach(part -> sample.set(part.getName(), of(part.getPrimaryType(), depth)));
            return sample;
        }
        if (!type.isSealed()) {
            return NODES.nullNode();
        }
        Class<?> first = type.getPermittedSubclasses()[0];
        JsonNode sample = composite(mapper.constructType(first), depth);
        return first.isRecord()
                ? NODES.objectNode().put(ActionJson.TYPE, TypeNames.of(first)).setAll((ObjectNode) sample)
                : sample;
    }
}
