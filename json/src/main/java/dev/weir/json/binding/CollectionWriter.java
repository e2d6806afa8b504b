package dev.weir.json.binding;

import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** Writes a collection by its {@link CollectionLayout}. */
final class CollectionWriter extends ValueSerializer<Iterable<?>> implements Bindings.Ours {
    private final CollectionLayout layout;
    private final TypedPart values;
    private final Part items;

    CollectionWriter(CollectionLayout layout) {
        this.layout = layout;
        this.values = new TypedPart(layout.value());
        this.items = layout.key() == null ? values : new EntryPart(new TypedPart(layout.key()), values);
    }

    /** Jackson picks a writer by the value's class, but the layout goes by the type that the property declares. */
    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
        JavaType declared = property == null ? null : property.getType();
        while (declared != null && !Bindings.isOurs(declared.getRawClass())) {
            declared = declared.getContentType();
        }
        CollectionLayout own = declared != null && declared.getRawClass().isAssignableFrom(layout.declared())
                ? CollectionLayout.of(declared)
                : null;
        return own == null ? this : new CollectionWriter(own);
    }

    @Override
    public void serialize(Iterable<?> collection, JsonGenerator out, SerializationContext context) {
        if (!CollectionLayout.hasNaturalOrder(collection)) {
            throw BindingException.ofComparator();
        }
        if (!layout.isTagged(collection)) {
            writeItems(collection, out, context);
            return;
        }
        out.writeStartObject();
        String tag = CollectionKind.of(collection).tag();
        BindingException.at(tag, () -> writeItems(collection, out.writeName(tag), context));
        out.writeEndObject();
    }

    private JsonGenerator writeItems(Iterable<?> collection, JsonGenerator out, SerializationContext context) {
        if (layout.formOf(collection) == CollectionLayout.Form.MEMBERS) {
            LargeCollections.note(collection, out.writeStartObject(), context);
            for (Tuple2<Object, Object> entry : Erased.<Iterable<Tuple2<Object, Object>>>cast(collection)) {
                String name = CollectionLayout.nameOf(entry._1());
                try {
                    values.write(entry._2(), out.writeName(name), context);
                } catch (JacksonException failure) {
                    throw BindingException.under(name, failure);
                }
            }
            return out.writeEndObject();
        }
        LargeCollections.note(collection, out.writeStartArray(collection), context);
        int index = 0;
        for (Object item : collection) {
            try {
                items.write(item, out, context);
            } catch (JacksonException failure) {
                throw BindingException.under(index, failure);
            }
            index++;
        }
        return out.writeEndArray();
    }
}
