package dev.weir.json.binding;

import java.util.List;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;

/**
 * How far a patch may reach into the JSON of a value. It is read off the serializer that Jackson really uses, and is
 * {@link Opaque} whenever that is not one whose output is known.
 */
public sealed interface JsonShape {

    /** To be replaced whole. */
    record Opaque() implements JsonShape {}

    /** A record. */
    record Fields(List<Field> fields) implements JsonShape {}

    /** One of Weir's collections. */
    record Items(CollectionLayout layout) implements JsonShape {}

    /** A JDK list or set, written as an array. */
    record JdkElements(JavaType element) implements JsonShape {}

    /** A JDK map with string keys, written as an object. */
    record JdkMembers(JavaType value) implements JsonShape {}

    /** An {@code Option} or {@code Optional}, written as its content. */
    record Wrapper(JavaType content) implements JsonShape {}

    /** A tuple. */
    record Parts(List<JavaType> types) implements JsonShape {}

    /**
     * A record's component.
     *
     * @param plain whether it is written as any other value of its type, and so can be written without its record
     */
    record Field(String name, JavaType type, boolean plain, UnaryOperator<Object> read) {
        public boolean refusesNull() {
            return Bindings.isOurs(type.getRawClass());
        }
    }

    /** The shape of a value of this class, where the type is declared. */
    static JsonShape of(Codec codec, JavaType declared, Class<?> actual) {
        try {
            return codec.inspect(context -> ShapeResolver.of(context, declared, actual));
        } catch (JacksonException unusable) {
            // Writing the value whole fails in the same way, and names the path.
            return new Opaque();
        }
    }
}
