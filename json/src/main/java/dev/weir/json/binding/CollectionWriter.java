package dev.weir.json.binding;

import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** Writes a collection by its {@link CollectionLayout}. */
final class CollectionWriter extends ValueSerializer<Iterable<?>> implements Bindings.Ours {
    private final CollectionLayout layout;
    private final PartWriter keys;
    private final PartWriter values;

    CollectionWriter(CollectionLayout layout) {
        this.layout = layout;
        this.keys = new PartWriter(layout.key() != null ? layout.key() : layout.value());
        this.values = new PartWriter(layout.value());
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
        CollectionLayout.Form form = layout.formOf(collection);
        if (form == CollectionLayout.Form.MEMBERS) {
            out.writeStartObject();
            for (Tuple2<Object, Object> entry : Erased.<Iterable<Tuple2<Object, Object>>>cast(collection)) {
                String name = CollectionLayout.nameOf(entry._1());
                values.write(name, entry._2(), out.writeName(name), context);
            }
            return out.writeEndObject();
        }
        out.writeStartArray();
        int index = 0;
        for (Object item : collection) {
            if (form == CollectionLayout.Form.ELEMENTS) {
                values.write(index++, item, out, context);
            } else {
                BindingException.at(index++, () -> writeEntry((Tuple2<?, ?>) item, out, context));
            }
        }
        return out.writeEndArray();
    }

    private JsonGenerator writeEntry(Tuple2<?, ?> entry, JsonGenerator out, SerializationContext context) {
        out.writeStartObject();
        keys.write(CollectionLayout.KEY, entry._1(), out.writeName(CollectionLayout.KEY), context);
        values.write(CollectionLayout.VALUE, entry._2(), out.writeName(CollectionLayout.VALUE), context);
        return out.writeEndObject();
    }
}
