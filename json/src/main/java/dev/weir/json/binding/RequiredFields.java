package dev.weir.json.binding;

import io.vavr.control.Option;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Demands every argument of a creator but the optional ones, which are empty if they are missing. */
final class RequiredFields extends SimpleModule {
    private static final long serialVersionUID = 1L;

    private static final Set<Class<?>> OPTIONAL =
            Set.of(Option.class, Optional.class, OptionalInt.class, OptionalLong.class, OptionalDouble.class);

    private RequiredFields() {
        super("dev.weir.json.required");
    }

    /** Jackson's feature has no exception for optional fields, so this stands in for it, unless the user turned it off. */
    static void replaceFeatureOf(JsonMapper.Builder builder) {
        if (builder.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)) {
            builder.disable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .addModule(new RequiredFields());
        }
    }

    @Override
    public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(new NopAnnotationIntrospector() {
            private static final long serialVersionUID = 1L;

            @Override
            public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
                // Jackson asks whichever member of a property it finds first.
                JavaType type = member instanceof AnnotatedMethod setter && setter.getParameterCount() == 1
                        ? setter.getParameterType(0)
                        : member.getType();
                return OPTIONAL.contains(type.getRawClass()) ? null : Boolean.TRUE;
            }
        });
    }
}
