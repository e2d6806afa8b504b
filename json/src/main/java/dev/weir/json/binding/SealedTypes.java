package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.OptBoolean;
import dev.weir.json.text.TypeNames;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.jsontype.NamedType;

/**
 * Acts as if each sealed type of the application were annotated to name its classes in a "type" field. Real annotations
 * are consulted first. A name in the input can only pick among the permitted classes.
 */
final class SealedTypes extends NopAnnotationIntrospector {
    static final String TYPE = "type";

    private static final long serialVersionUID = 1L;
    private static final JsonTypeInfo.Value TAGGED =
            Objects.requireNonNull(JsonTypeInfo.Value.from(Tagged.class.getAnnotation(JsonTypeInfo.class)));

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = TYPE, requireTypeIdForSubtypes = OptBoolean.FALSE)
    private interface Tagged {}

    @Override
    public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated annotated) {
        return annotated instanceof AnnotatedClass && isTagged(annotated.getRawType()) ? TAGGED : null;
    }

    @Override
    public @Nullable List<NamedType> findSubtypes(MapperConfig<?> config, Annotated annotated) {
        return annotated instanceof AnnotatedClass && isHierarchy(annotated.getRawType())
                ? members(annotated.getRawType()).map(NamedType::new).toList()
                : null;
    }

    /** A record is tagged wherever it stands, so that an action written by itself has its type too. */
    private static boolean isTagged(Class<?> type) {
        return isHierarchy(type)
                || (type.isRecord() && Arrays.stream(type.getInterfaces()).anyMatch(SealedTypes::isHierarchy));
    }

    private static boolean isHierarchy(Class<?> type) {
        return type.isSealed()
                && !type.isEnum()
                && type.getClassLoader() != null
                && !type.getName().startsWith("io.vavr.");
    }

    private static Stream<Class<?>> members(Class<?> type) {
        return Arrays.stream(type.getPermittedSubclasses())
                .flatMap(member ->
                        isHierarchy(member) ? Stream.concat(Stream.of(member), members(member)) : Stream.of(member))
                .distinct();
    }

    /** What the "type" field may say, where this type is declared. */
    static Stream<String> namesIn(Class<?> type) {
        return classesIn(type).map(TypeNames::of);
    }

    static Stream<Class<?>> classesIn(Class<?> type) {
        return isHierarchy(type) ? members(type).filter(member -> !member.isInterface()) : Stream.empty();
    }

    /** Another class that has this one's name in one of its hierarchies, so that one would be read as the other. */
    static Optional<Class<?>> namesakeOf(Class<?> type, Function<Class<?>, String> nameOf) {
        return ancestors(type)
                .flatMap(SealedTypes::members)
                .filter(other -> other != type
                        && !other.isInterface()
                        && nameOf.apply(other).equals(nameOf.apply(type)))
                .findFirst();
    }

    private static Stream<Class<?>> ancestors(Class<?> type) {
        return Stream.concat(Arrays.stream(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                .filter(SealedTypes::isHierarchy)
                .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
    }
}
