package dev.weir.json.patch;

import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The patches of collections. Each method returns false if replacing the collection is right, or simply shorter. */
final class CollectionDiffs {
    private final Differ.Walk walk;

    /** An element as a map key, under the default rule. */
    private record Element(@Nullable Object value) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Element element && StandardEquality.test(value, element.value);
        }

        @Override
        public int hashCode() {
            return StandardEquality.hash(value);
        }
    }

    CollectionDiffs(Differ.Walk walk) {
        this.walk = walk;
    }

    boolean compare(String path, JsonShape shape, Object before, Object after) {
        if (shape instanceof JsonShape.JdkElements list) {
            return elements(path, list.element(), (Iterable<?>) before, (Iterable<?>) after);
        }
        if (shape instanceof JsonShape.JdkMembers map) {
            return keepsOrder(Erased.cast(before), Erased.cast(after))
                    && members(path, map.value(), Erased.cast(before), Erased.cast(after));
        }
        if (!(shape instanceof JsonShape.Items items)) {
            return false;
        }
        CollectionLayout layout = items.layout();
        String inside = layout.commonItemsPath(path, before, after);
        if (inside == null) {
            return false;
        }
        return switch (layout.formOf(after)) {
            case ELEMENTS -> elements(inside, layout.value(), (Iterable<?>) before, (Iterable<?>) after);
            case MEMBERS -> members(inside, layout.value(), javaMap(before), javaMap(after));
            case ENTRIES ->
                after instanceof Entities
                        ? table(inside, layout, Erased.cast(before), Erased.cast(after))
                        : entries(inside, layout, javaMap(before), javaMap(after));
        };
    }

    private static Map<Object, Object> javaMap(Object vavrMap) {
        Map<Object, Object> copy = new LinkedHashMap<>();
        Erased.<Iterable<Tuple2<Object, Object>>>cast(vavrMap).forEach(entry -> copy.put(entry._1(), entry._2()));
        return copy;
    }

    private boolean elements(String path, JavaType type, Iterable<?> before, Iterable<?> after) {
        List<Element> old = listOf(before);
        List<Element> fresh = listOf(after);
        return aligned(
                path,
                old,
                fresh,
                true,
                (at, from) -> walk.compare(Pointers.child(path, at), type, old.get(from).value, fresh.get(at).value),
                at -> walk.write(Pointers.child(path, at), type, fresh.get(at).value));
    }

    private static List<Element> listOf(Iterable<?> items) {
        List<Element> list = new ArrayList<>();
        items.forEach(item -> list.add(new Element(item)));
        return list;
    }

    private boolean entries(
            String path, CollectionLayout layout, Map<Object, Object> before, Map<Object, Object> after) {
        List<Object> oldKeys = new ArrayList<>(before.keySet());
        List<Object> keys = new ArrayList<>(after.keySet());
        return aligned(
                path,
                oldKeys,
                keys,
                false,
                (at, from) -> {
                    String entry = Pointers.child(path, at);
                    // Equal keys can still be written differently, as when they are sets.
                    walk.compare(
                            Pointers.child(entry, CollectionLayout.KEY),
                            keyType(layout),
                            oldKeys.get(from),
                            keys.get(at));
                    walk.compare(
                            Pointers.child(entry, CollectionLayout.VALUE),
                            layout.value(),
                            before.get(keys.get(at)),
                            after.get(keys.get(at)));
                },
                at -> entry(Pointers.child(path, at), layout, keys.get(at), after.get(keys.get(at))));
    }

    private boolean aligned(
            String path,
            List<?> before,
            List<?> after,
            boolean strangersPair,
            BiConsumer<Integer, Integer> pair,
            IntFunction<JsonNode> added) {
        List<Runnable> steps = new ArrayList<>();
        int[] structural = {0};
        Alignment.align(before, after, strangersPair, new Alignment.Steps() {
            @Override
            public void pair(int at, int oldIndex) {
                steps.add(() -> pair.accept(at, oldIndex));
            }

            @Override
            public void remove(int at) {
                structural[0]++;
                steps.add(() -> walk.patch.remove(Pointers.child(path, at)));
            }

            @Override
            public void add(int at) {
                structural[0]++;
                steps.add(() -> walk.patch.add(Pointers.child(path, at), added.apply(at)));
            }
        });
        if (isMostlyNew(structural[0], after.size())) {
            return false;
        }
        steps.forEach(Runnable::run);
        return true;
    }

    private static boolean isMostlyNew(int additionsAndRemovals, int size) {
        return additionsAndRemovals > 4 && additionsAndRemovals > size / 2;
    }

    private boolean table(
            String path, CollectionLayout layout, Entities<Object, Object> before, Entities<Object, Object> after) {
        RowChanges<Object, Object> changes = after.changesSince(before);
        if (isMostlyNew(
                changes.added().size()
                        + changes.removed().size()
                        + 2 * changes.moved().size(),
                after.size())) {
            return false;
        }
        int[] leaving = indexes(before, changes.removed(), changes.moved());
        for (int i = leaving.length - 1; i >= 0; i--) {
            walk.patch.remove(Pointers.child(path, leaving[i]));
        }
        for (int index : indexes(after, changes.added(), changes.moved())) {
            String entry = Pointers.child(path, index);
            walk.patch.add(
                    entry,
                    entry(entry, layout, after.keys().get(index), after.values().get(index)));
        }
        Set<Object> moved = new HashSet<>(changes.moved());
        for (Object key : changes.updated()) {
            if (!moved.contains(key)) {
                walk.compare(
                        Pointers.child(Pointers.child(path, after.indexOf(key)), CollectionLayout.VALUE),
                        layout.value(),
                        before.get(key).get(),
                        after.get(key).get());
            }
        }
        return true;
    }

    private static int[] indexes(Entities<Object, Object> table, List<Object> some, List<Object> others) {
        return Stream.concat(some.stream(), others.stream())
                .mapToInt(table::indexOf)
                .sorted()
                .toArray();
    }

    private JsonNode entry(String path, CollectionLayout layout, @Nullable Object key, @Nullable Object value) {
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.set(CollectionLayout.KEY, walk.write(Pointers.child(path, CollectionLayout.KEY), keyType(layout), key));
        return entry.set(
                CollectionLayout.VALUE,
                walk.write(Pointers.child(path, CollectionLayout.VALUE), layout.value(), value));
    }

    private static JavaType keyType(CollectionLayout layout) {
        return Objects.requireNonNull(layout.key());
    }

    private boolean members(String path, JavaType type, Map<Object, Object> before, Map<Object, Object> after) {
        before.keySet().stream()
                .filter(key -> !after.containsKey(key))
                .forEach(key -> walk.patch.remove(Pointers.child(path, CollectionLayout.nameOf(key))));
        after.forEach((key, value) -> {
            if (!before.containsKey(key)) {
                String member = Pointers.child(path, CollectionLayout.nameOf(key));
                walk.patch.add(member, walk.write(member, type, value));
            } else if (!StandardEquality.test(before.get(key), value)) {
                walk.compare(Pointers.child(path, CollectionLayout.nameOf(key)), type, before.get(key), value);
            }
        });
        return true;
    }

    /** A patch can only append a member, so any other change of order needs the whole object. */
    private static boolean keepsOrder(Map<Object, Object> before, Map<Object, Object> after) {
        List<Object> kept = before.keySet().stream().filter(after::containsKey).toList();
        List<Object> keys = new ArrayList<>(after.keySet());
        return !keys.contains(null) && keys.subList(0, kept.size()).equals(kept);
    }
}
