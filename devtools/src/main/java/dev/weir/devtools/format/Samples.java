package dev.weir.devtools.format;

import io.vavr.Tuple;
import io.vavr.control.Option;
import java.lang.reflect.RecordComponent;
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
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.type.TypeFactory;

/** A value of each type for a form to start with, which shows how one is written. */
final class Samples {
    private static final int DEPTH = 4;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final TypeFactory TYPES = TypeFactory.createDefaultInstance();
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

    private Samples() {}

    static JsonNode of(java.lang.reflect.Type declared) {
        return of(TYPES.constructType(declared), DEPTH);
    }

    private static JsonNode of(JavaType declared, int depth) {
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

    private static JsonNode composite(JavaType declared, int depth) {
        Class<?> type = declared.getRawClass();
        if (Tuple.class.isAssignableFrom(type)) {
            return NODES.arrayNode()
                    .addAll(declared.getBindings().getTypeParameters().stream()
                            .map(part -> of(part, depth))
                            .toList());
        }
        if (type.isRecord()) {
            return withComponents(NODES.objectNode(), type, depth);
        }
        Stream<Class<?>> permitted = type.isSealed() ? Arrays.stream(type.getPermittedSubclasses()) : Stream.empty();
        return permitted
                .filter(Class::isRecord)
                .findFirst()
                .<JsonNode>map(first ->
                        withComponents(NODES.objectNode().put(ActionJson.TYPE, Catalog.nameOf(first)), first, depth))
                .orElse(NODES.nullNode());
    }

    private static ObjectNode withComponents(ObjectNode sample, Class<?> record, int depth) {
        for (RecordComponent part : record.getRecordComponents()) {
            sample.set(Catalog.nameOf(part), of(TYPES.constructType(part.getGenericType()), depth));
        }
        return sample;
    }
}
