package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.introspect.VisibilityChecker;

/** Keeps Jackson from taking {@code isActive()} or {@code getActive()} for the accessor of a record's component {@code active}. */
final class RecordsByComponents extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public VisibilityChecker findAutoDetectVisibility(
            MapperConfig<?> config, AnnotatedClass type, VisibilityChecker checker) {
        return type.getRawType().isRecord()
                ? checker.withIsGetterVisibility(com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility.NONE)
                : checker;
    }

    /** Under a name of its own, such a getter is a property that is no component, and so is not written. */
    @Override
    public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
        boolean rivalsAnAccessor = member instanceof AnnotatedMethod getter
                && getter.getParameterCount() == 0
                && getter.getDeclaringClass().isRecord()
                && !getter.hasAnnotation(JsonProperty.class)
                && !getter.hasAnnotation(JsonGetter.class)
                && !getter.hasAnnotation(JsonIgnore.class)
                && hasComponent(
                        getter.getDeclaringClass(), name -> getter.getName().equalsIgnoreCase("get" + name))
                && !hasComponent(getter.getDeclaringClass(), getter.getName()::equals);
        return rivalsAnAccessor ? member.getName() : null;
    }

    private static boolean hasComponent(Class<?> record, Predicate<String> name) {
        return Arrays.stream(record.getRecordComponents())
                .map(RecordComponent::getName)
                .anyMatch(name);
    }
}
