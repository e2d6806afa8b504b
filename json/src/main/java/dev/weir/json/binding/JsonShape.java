package dev.weir.json.binding;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * How far a patch may reach into the JSON of a value. It is read off the serializer that Jackson really uses, and is
 * {@link Opaque} whenever that is not one whose output is known.
 */
public sealed interface JsonShape {
    /** To be replaced whole. */
    record Opaque() implements JsonShape {}

    /**
     * A record, or another class that is written as its properties.
     *
     * @param tag what its member "type" says, if that tells it from the other classes of the declared type
     */
    record Fields(
            JavaType type, List<Field> fields, @Nullable String tag) implements JsonShape {
        public static final String TAG = SealedTypes.TYPE;

        /** The index of the field with this name in JSON, or -1. */
        public int indexOf(String name) {
            return fields.stream().map(Field::name).toList().indexOf(name);
        }

        public @Nullable Object[] valuesOf(Object owner) {
            @Nullable Object[] values = new Object[fields.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = fields.get(i).read().apply(owner);
            }
            return values;
        }
    }

    /** One of Weir's collections. */
    record Items(CollectionLayout layout) implements JsonShape {}

    /** A JDK list or set, written as an array. */
    record JdkElements(JavaType element) implements JsonShape {}

    /** A JDK map whose keys are written as their text. */
    record JdkMembers(JavaType key, JavaType value) implements JsonShape {}

    /** An {@code Option} or {@code Optional}, written as its content. */
    record Wrapper(JavaType content) implements JsonShape {}

    /** A tuple. */
    record Parts(List<JavaType> types) implements JsonShape {
        public Object build(List<Object> parts) {
            return TupleBinding.tupleOf(parts);
        }
    }

    /**
     * A property.
     *
     * @param name its name in JSON
     * @param javaName that of its accessor or field
     * @param refusesNull whether it is one of Weir's types, which have an empty value instead
     */
    record Field(
            String name, String javaName, Part part, boolean refusesNull, Function<Object, @Nullable Object> read) {}
}
