package dev.weir.store.structure;

import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Lazy;
import io.vavr.Tuple;
import io.vavr.collection.Stream;
import io.vavr.collection.Traversable;
import io.vavr.control.Either;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a value directly consists of.
 *
 * @param names the fields' names, the keys, or the indexes, one for each value
 */
public record Parts(Kind kind, List<@Nullable Object> names, List<@Nullable Object> values) {
    private static final Parts NONE = new Parts(Kind.OPAQUE, List.of(), List.of());

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> owner = type; owner != null && !isLibrarys(owner); owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (isData(field) && field.trySetAccessible()) {
                        fields.add(field);
                    }
                }
            }
            return List.copyOf(fields);
        }
    };

    /** How the parts are told apart. */
    public enum Kind {
        /** It has none that can be read. */
        OPAQUE,
        /** It is the content of an {@code Option} or {@code Optional}. */
        WRAPPED,
        FIELDS,
        KEYS,
        INDEXES,
        /** They are the elements of a set. */
        UNORDERED
    }

    private Parts(Kind kind) {
        this(kind, new ArrayList<>(), new ArrayList<>());
    }

    public static Parts of(@Nullable Object value) {
        if (value == null || StandardEquality.isValueLike(value)) {
            return NONE;
        }
        if (StandardEquality.isWrapper(value)) {
            Object content = StandardEquality.unwrap(value);
            return content == null ? NONE : new Parts(Kind.WRAPPED).add("", content);
        }
        if (value instanceof Record record) {
            return ofRecord(record);
        }
        Parts held = held(value);
        if (held != null) {
            return held;
        }
        Parts keyed = keyed(value);
        if (keyed != null) {
            return keyed;
        }
        Parts listed = listed(value);
        return listed != null ? listed : fieldsOf(value);
    }

    /** Tells whether the value shows no parts only because its module does not open its class. */
    public static boolean isHidden(Object value) {
        Class<?> type = value.getClass();
        return !isLibrarys(type)
                && !type.getModule().isOpen(type.getPackageName(), Parts.class.getModule())
                && !StandardEquality.isValueLike(value)
                && Arrays.stream(type.getDeclaredFields()).anyMatch(Parts::isData)
                && of(value).kind == Kind.OPAQUE;
    }

    private static boolean isData(Field field) {
        int modifiers = field.getModifiers();
        return !Modifier.isStatic(modifiers) && !Modifier.isTransient(modifiers) && !field.isSynthetic();
    }

    /** The small holders of the JDK and of Vavr. */
    private static @Nullable Parts held(Object value) {
        Parts parts = new Parts(Kind.FIELDS);
        if (value instanceof Map.Entry<?, ?> entry) {
            return parts.add("key", entry.getKey()).add("value", entry.getValue());
        } else if (value instanceof Either<?, ?> either) {
            return either.isLeft() ? parts.add("left", either.getLeft()) : parts.add("right", either.get());
        } else if (value instanceof Validation<?, ?> checked) {
            return checked.isValid() ? parts.add("value", checked.get()) : parts.add("error", checked.getError());
        } else if (value instanceof Try.Success<?> success) {
            return parts.add("value", success.get());
        } else if (value instanceof Lazy<?> lazy && lazy.isEvaluated()) {
            return parts.add("value", lazy.get());
        }
        return null;
    }

    private static @Nullable Parts keyed(Object value) {
        Parts parts = new Parts(Kind.KEYS);
        if (value instanceof Entities<?, ?> table) {
            table.forEach(row -> parts.add(row._1(), row._2()));
        } else if (value instanceof io.vavr.collection.Map<?, ?> map) {
            map.forEach(parts::add);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach(parts::add);
        } else {
            return null;
        }
        return parts;
    }

    private static @Nullable Parts listed(Object value) {
        boolean isSet = value instanceof java.util.Set || value instanceof io.vavr.collection.Set;
        Parts parts = new Parts(isSet ? Kind.UNORDERED : Kind.INDEXES);
        if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                parts.add(i, Array.get(value, i));
            }
        } else if (value instanceof Tuple tuple) {
            tuple.toSeq().forEach(parts::append);
        } else if (value instanceof Collection<?> collection) {
            collection.forEach(parts::append);
        } else if (value instanceof Traversable<?> elements && isSafeToRead(elements)) {
            elements.forEach(parts::append);
        } else {
            return null;
        }
        return parts;
    }

    /** A lazy stream may have no end, and reading an iterator uses it up. */
    private static boolean isSafeToRead(Traversable<?> elements) {
        return !(elements instanceof Stream) && elements.isTraversableAgain();
    }

    /** The fields, since an accessor may hand out copies. A module that is not open shows only the accessors. */
    private static Parts ofRecord(Record record) {
        if (!FIELDS.get(record.getClass()).isEmpty()) {
            return fieldsOf(record);
        }
        Parts parts = new Parts(Kind.FIELDS);
        try {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                if (!component.getAccessor().trySetAccessible()) {
                    return NONE;
                }
                parts.add(component.getName(), component.getAccessor().invoke(record));
            }
        } catch (IllegalAccessException | InvocationTargetException unreadable) {
            return NONE;
        }
        return parts;
    }

    private static Parts fieldsOf(Object value) {
        Parts parts = new Parts(Kind.FIELDS);
        try {
            for (Field field : FIELDS.get(value.getClass())) {
                parts.add(field.getName(), field.get(value));
            }
        } catch (IllegalAccessException unreadable) {
            return NONE;
        }
        return parts.values.isEmpty() ? NONE : parts;
    }

    /** Their fields are machinery, such as caches, and none of the state. */
    private static boolean isLibrarys(Class<?> type) {
        String name = type.getName();
        return type.getClassLoader() == null || name.startsWith("io.vavr.") || name.startsWith("reactor.");
    }

    private Parts add(@Nullable Object name, @Nullable Object value) {
        names.add(name);
        values.add(value);
        return this;
    }

    private void append(@Nullable Object value) {
        add(values.size(), value);
    }
}
