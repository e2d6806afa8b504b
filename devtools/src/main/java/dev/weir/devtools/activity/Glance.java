package dev.weir.devtools.activity;

import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.structure.Parts;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Stream;
import io.vavr.collection.Traversable;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The beginning of any value, as text. Its cost does not depend on the value's size, and it knows nothing of secrets. */
public final class Glance {
    private static final int LENGTH = 140;

    private final StringBuilder text = new StringBuilder();

    private Glance() {}

    public static String of(@Nullable Object value) {
        Glance glance = new Glance();
        try {
            glance.add(value);
        } catch (RuntimeException | StackOverflowError unreadable) {
            glance.text.append('…');
        }
        return glance.text.toString();
    }

    /** At most this many characters, and an ellipsis if there were more. */
    public static String cut(String whole, int most) {
        return whole.length() <= most
                ? whole
                : whole.substring(0, Character.isLowSurrogate(whole.charAt(most)) ? most - 1 : most) + "…";
    }

    private void add(@Nullable Object value) {
        if (value instanceof String string) {
            text.append('"').append(cut(string, LENGTH / 2)).append('"');
        } else if (StandardEquality.isWrapper(value)) {
            Object content = StandardEquality.unwrap(value);
            if (content == null) {
                text.append("none");
            } else {
                add(content);
            }
        } else if (value == null || StandardEquality.isValueLike(value)) {
            text.append(cut(String.valueOf(value), LENGTH / 2));
        } else if (!addCollection(value)) {
            addObject(value);
        }
    }

    private boolean addCollection(Object value) {
        if (value instanceof Entities<?, ?> table) {
            addAll("{}", table.size(), table.iterator(), this::addEntry);
        } else if (value instanceof io.vavr.collection.Map<?, ?> map) {
            addAll("{}", map.size(), map.iterator(), this::addEntry);
        } else if (value instanceof Map<?, ?> map) {
            addAll("{}", map.size(), map.entrySet().iterator(), entry -> addEntry(Tuple.fromEntry(entry)));
        } else if (value instanceof Collection<?> elements) {
            addAll("[]", elements.size(), elements.iterator(), this::add);
        } else if (value instanceof Tuple tuple) {
            addAll("()", tuple.arity(), tuple.toSeq().iterator(), this::add);
        } else if (value instanceof Traversable<?> elements
                && elements.isTraversableAgain()
                && !(elements instanceof Stream)) {
            addAll("[]", elements.size(), elements.iterator(), this::add);
        } else {
            return false;
        }
        return true;
    }

    private void addObject(Object value) {
        Parts parts = value.getClass().isArray() ? Parts.of(null) : Parts.of(value);
        if (parts.kind() == Parts.Kind.FIELDS) {
            int size = parts.names().size();
            addAll("{}", size, IntStream.range(0, size).iterator(), (Integer at) -> {
                text.append(parts.names().get(at)).append(": ");
                add(parts.values().get(at));
            });
        } else {
            // The JDK's own, such as a Path, print as their value. Another class might print a whole table.
            boolean printsWell = value.getClass().getClassLoader() == null && value instanceof Comparable;
            text.append(
                    printsWell
                            ? cut(value.toString(), LENGTH / 2)
                            : value.getClass().getSimpleName());
        }
    }

    private void addEntry(Tuple2<?, ?> entry) {
        add(entry._1());
        text.append(": ");
        add(entry._2());
    }

    private <T extends @Nullable Object> void addAll(
            String brackets, int size, Iterator<T> items, Consumer<? super T> addItem) {
        text.append(brackets.charAt(0));
        int done = 0;
        for (; done < size && text.length() < LENGTH; done++) {
            text.append(done == 0 ? "" : ", ");
            addItem.accept(items.next());
        }
        if (done < size) {
            text.append(done == 0 ? "" : ", ").append("… ").append(size - done).append(" more");
        }
        text.append(brackets.charAt(1));
    }
}
