package dev.weir.devtools.testcode;

import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.view.View;
import dev.weir.devtools.view.Viewer;
import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.Records;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Traversable;
import io.vavr.control.Option;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes values as Java expressions, without their secrets. */
final class Literals {
    /** The test has a method of this name if it needs one. */
    static final String TABLE = "table";

    private static final int LINE = 90;
    private static final int MOST_NESTING = 40;
    private static final List<Class<?>> VAVRS = List.of(
            io.vavr.collection.Vector.class,
            io.vavr.collection.List.class,
            io.vavr.collection.Array.class,
            io.vavr.collection.Queue.class,
            io.vavr.collection.HashSet.class,
            io.vavr.collection.LinkedHashSet.class,
            io.vavr.collection.HashMap.class,
            io.vavr.collection.LinkedHashMap.class);

    private final Imports imports;
    private final Viewer viewer;
    private final Secrets secrets;
    private int valuesLeft;
    private int nesting;

    Literals(Imports imports, Viewer viewer) {
        this.imports = imports;
        this.viewer = viewer;
        this.secrets = viewer.secrets();
    }

    /** None if it has no literal, or one of more than this many values. */
    Option<String> of(@Nullable Object value, int mostValues) {
        valuesLeft = mostValues;
        nesting = 0;
        try {
            return Option.some(write(value));
        } catch (NoLiteral none) {
            return Option.none();
        }
    }

    /** Tells whether each secret in the record's own JSON is a component that is redacted by its name in Java. */
    boolean showsSecretsByName(Record record) {
        if (secrets.isEmpty()) {
            return true;
        }
        View view = viewer.of(record.getClass(), record);
        long hidden = view.children(0)
                .filter(child -> child.view().kind() == View.Kind.HIDDEN)
                .count();
        return view.kind() == View.Kind.OBJECT
                && hidden
                        == Records.readable(record).keySet().stream()
                                .filter(component -> secrets.hides(record, component))
                                .count();
    }

    boolean canName(Class<?> type) {
        return imports.canSee(type);
    }

    boolean hidesEntry(@Nullable Object key) {
        return secrets.isSecret("key") || secrets.isSecret("value") || secrets.isSecret(String.valueOf(key));
    }

    private String write(@Nullable Object value) {
        // A long text counts as several, since a constant has a limit too.
        valuesLeft -= value instanceof String text ? 1 + text.length() / 20 : 1;
        if (valuesLeft < 0 || ++nesting > MOST_NESTING) {
            throw new NoLiteral();
        }
        String scalar = value == null ? "null" : Scalars.of(value, imports);
        String written = scalar != null ? scalar : composite(Objects.requireNonNull(value));
        nesting--;
        return written;
    }

    private String composite(Object value) {
        if (value instanceof Record record) {
            return record(record);
        }
        if (StandardEquality.isWrapper(value)) {
            boolean isJdks = value instanceof Optional;
            Object content = StandardEquality.unwrap(value);
            String type = imports.of(isJdks ? Optional.class : Option.class);
            return content == null
                    ? type + (isJdks ? ".empty()" : ".none()")
                    : call(type + (isJdks ? ".of" : ".some"), List.of(content), this::element);
        }
        if (value instanceof Tuple tuple) {
            return call(imports.of(Tuple.class) + ".of", tuple.toSeq(), this::element);
        }
        if (value instanceof Entities<?, ?> table) {
            return table.isEmpty() ? imports.of(Entities.class) + ".empty()" : call(TABLE, table, this::entry);
        }
        return value instanceof Traversable<?> vavrs ? vavrs(vavrs) : jdks(value);
    }

    private String vavrs(Traversable<?> collection) {
        // A sequence whose class nobody can name, such as a watched list of the request cache, equals its vector.
        boolean isView = collection instanceof io.vavr.collection.IndexedSeq && !imports.canSee(collection.getClass());
        String type = imports.of(VAVRS.stream()
                .filter(kind -> kind.isInstance(isView ? io.vavr.collection.Vector.empty() : collection))
                .findFirst()
                .orElseThrow(NoLiteral::new));
        if (collection.isEmpty()) {
            return type + ".empty()";
        }
        return collection instanceof io.vavr.collection.Map<?, ?> map
                ? call(type + ".ofEntries", map, this::entry)
                : call(type + ".of", collection, this::element);
    }

    /** A class that a component could name, such as {@code ArrayList}, is made from the immutable one. */
    private String jdks(Object value) {
        boolean isNameable = imports.canSee(value.getClass());
        boolean isCopyable = value.getClass().getPackageName().equals("java.util")
                && !(value instanceof SortedSet
                        || value instanceof SortedMap
                        || value instanceof LinkedHashMap
                        || value instanceof EnumMap);
        String immutable;
        if (value instanceof List<?> list) {
            immutable = call(imports.of(List.class) + ".of", list, this::element);
        } else if (value instanceof Set<?> set && isCopyable) {
            immutable = call(imports.of(isNameable ? List.class : Set.class) + ".of", set, this::element);
        } else if (value instanceof Map<?, ?> map && isCopyable) {
            String type = imports.of(Map.class);
            immutable =
                    call(type + ".ofEntries", map.entrySet(), entry -> pair(type + ".entry", Tuple.fromEntry(entry)));
        } else {
            throw new NoLiteral();
        }
        return isNameable && isCopyable ? "new " + imports.of(value.getClass()) + "<>(" + immutable + ")" : immutable;
    }

    private String record(Record record) {
        Class<?> type = record.getClass();
        RecordComponent[] components = type.getRecordComponents();
        Map<String, ?> values = Records.readable(record);
        if (values.size() < components.length || !imports.canSee(canonical(type)) || !showsSecretsByName(record)) {
            throw new NoLiteral();
        }
        String constructor = "new " + imports.of(type) + (type.getTypeParameters().length > 0 ? "<>" : "");
        return call(constructor, Arrays.asList(components), component -> {
            Object value = values.get(component.getName());
            if (secrets.hides(record, component.getName())) {
                return standIn(component.getType(), value);
            }
            boolean isAmbiguous = value == null && type.getDeclaredConstructors().length > 1;
            return (isAmbiguous ? "(" + imports.of(component.getGenericType()) + ") " : "") + write(value);
        });
    }

    private static Constructor<?> canonical(Class<?> record) {
        try {
            return record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private String standIn(Class<?> type, @Nullable Object secret) {
        if (secret instanceof Option<?> option) {
            return write(option.filter(String.class::isInstance).map(text -> Secrets.REDACTED.asString()));
        }
        if (type == String.class) {
            return Secrets.REDACTED.toString();
        }
        String zero = type == int.class ? "0" : "(" + type + ") 0";
        return (type == boolean.class ? "false" : type.isPrimitive() ? zero : "null") + " /* redacted */";
    }

    private String entry(Tuple2<?, ?> entry) {
        return pair(imports.of(Tuple.class) + ".of", entry);
    }

    private String pair(String factory, Tuple2<?, ?> entry) {
        if (hidesEntry(entry._1())) {
            throw new NoLiteral();
        }
        return call(factory, entry.toSeq(), this::element);
    }

    /** A null would be taken for the array of a varargs call. */
    private String element(@Nullable Object value) {
        if (value == null) {
            throw new NoLiteral();
        }
        return write(value);
    }

    /** The arguments of a long call stand each on a line. */
    private <T> String call(String function, Iterable<T> arguments, Function<T, String> writeArgument) {
        List<String> written = new ArrayList<>();
        arguments.forEach(argument -> written.add(writeArgument.apply(argument)));
        String inOneLine = function + "(" + String.join(", ", written) + ")";
        return inOneLine.length() <= LINE && !inOneLine.contains("\n")
                ? inOneLine
                : function + "(" + ("\n" + String.join(",\n", written)).replace("\n", "\n        ") + ")";
    }
}
