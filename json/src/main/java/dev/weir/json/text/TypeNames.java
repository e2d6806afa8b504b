package dev.weir.json.text;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** What the "type" field calls a class of a sealed type. */
public final class TypeNames {
    private TypeNames() {}

    public static String of(Class<?> type) {
        JsonTypeName given = type.getAnnotation(JsonTypeName.class);
        return given == null || given.value().isEmpty() ? type.getSimpleName() : given.value();
    }
}
