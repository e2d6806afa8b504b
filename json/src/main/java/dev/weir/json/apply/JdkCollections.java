package dev.weir.json.apply;

import dev.weir.json.binding.Codec;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.text.JsonText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Makes the JDK collection that reading a declared type would. One of a rare class is made by way of its JSON. */
final class JdkCollections {
    private JdkCollections() {}

    static Object of(Codec codec, TypedPart declared, List<Object> elements) {
        Class<?> type = declared.type().getRawClass();
        Collection<Object> made = null;
        if (type.isAssignableFrom(ArrayList.class)) {
            return elements;
        } else if (type.isAssignableFrom(LinkedHashSet.class)) {
            made = new LinkedHashSet<>(elements);
        } else if (type.isAssignableFrom(TreeSet.class) && !elements.contains(null)) {
            made = new TreeSet<>(elements);
        }
        if (made != null && made.size() == elements.size()) {
            return made;
        }
        JavaType list = codec.mapper()
                .getTypeFactory()
                .constructCollectionType(List.class, declared.type().getContentType());
        return converted(codec, list, elements, declared);
    }

    static Object of(Codec codec, TypedPart declared, Map<Object, @Nullable Object> entries) {
        JavaType type = declared.type();
        if (type.getRawClass().isAssignableFrom(LinkedHashMap.class)) {
            return entries;
        }
        if (type.getRawClass().isAssignableFrom(TreeMap.class)) {
            return new TreeMap<>(entries);
        }
        JavaType map =
                codec.mapper().getTypeFactory().constructMapType(Map.class, type.getKeyType(), type.getContentType());
        return converted(codec, map, entries, declared);
    }

    private static Object converted(Codec codec, JavaType plainType, Object plain, TypedPart declared) {
        return Objects.requireNonNull(codec.read(
                declared,
                JsonText.parse(codec.writeUnchecked(codec.partOf(plainType), plain, Long.MAX_VALUE)),
                false,
                null));
    }
}
