package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/** Refuses to read what Jackson would read as something else, or with parts silently missing. */
final class ReadingGuards extends SimpleModule {
    private static final long serialVersionUID = 1L;

    ReadingGuards() {
        super("dev.weir.json.strictness");
        for (Class<?> vague : List.of(
                Object.class,
                java.io.Serializable.class,
                Number.class,
                Class.class,
                Collection.class,
                Iterable.class)) {
            String refusal = "a value declared as " + vague.getSimpleName()
                    + " cannot be read back as what it was. Declare its real type, or a sealed one";
            addDeserializer(vague, RefusingBinding.reader(refusal));
            addKeyDeserializer(vague, Bindings.keyReader(name -> {
                throw new BindingException(refusal);
            }));
        }
        addAbstractTypeMapping(Set.class, LinkedHashSet.class);
        setDeserializerModifier(new NoMutableBeans());
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.insertAnnotationIntrospector(new EveryField());
    }

    /** A bean that is filled through setters cannot tell that a field is missing, nor that it never wrote one. */
    private static final class NoMutableBeans extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
            if (bean.getBeanClass().isRecord() || !(reader instanceof BeanDeserializer filled)) {
                return reader;
            }
            var creator = filled.getValueInstantiator();
            boolean bySetters = creator.canCreateUsingDefault()
                    && !creator.canCreateFromObjectWith()
                    && !creator.canCreateUsingDelegate()
                    && !creator.canCreateFromString();
            return bySetters
                    ? RefusingBinding.reader(bean.getBeanClass().getSimpleName()
                            + " has no constructor that takes its fields. Make it a record, or give it a @JsonCreator")
                    : reader;
        }
    }

    /** A field that was left out could not be told from one that is missing. */
    private static final class EveryField extends NopAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonInclude.Value findPropertyInclusion(MapperConfig<?> config, Annotated annotated) {
            return JsonInclude.Value.ALL_ALWAYS;
        }
    }
}
