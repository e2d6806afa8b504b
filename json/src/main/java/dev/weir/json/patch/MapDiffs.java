package dev.weir.json.patch;

import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.EntryPart;
import dev.weir.json.binding.HashedOrder;
import dev.weir.json.binding.Part;
import dev.weir.json.compare.Comparison;
import dev.weir.json.compare.Keys;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The patches of maps that keep an order. Each method returns false if replacing the map is right, or simply shorter. */
final class MapDiffs {
    private MapDiffs() {}

    static boolean ofTables(
            Differ differ,
            String path,
            EntryPart entry,
            Entities<Object, Object> before,
            Entities<Object, Object> after) {
        RowChanges<Object, Object> changes = after.changesSince(before);
        List<Object> moved = new ArrayList<>(changes.moved());
        if (!Keys.isEqualsExact(entry.key().type().getRawClass())) {
            moved.addAll(respelledKeys(before, after, changes));
        }
        int structural = changes.added().size() + changes.removed().size() + 2 * moved.size();
        if (Differ.isMostlyNew(structural, after.size())) {
            return false;
        }
        int[] leaving = indexes(before, changes.removed(), moved);
        int[] arriving = indexes(after, changes.added(), moved);
        boolean isRekeyed = moved.isEmpty()
                && leaving.length == 1
                && Arrays.equals(leaving, arriving)
                && differ.isLarge(entry.value(), before.values().get(leaving[0]));
        if (isRekeyed) {
            int index = leaving[0];
            differ.compareEntries(Pointers.child(path, index), entry, entryAt(before, index), entryAt(after, index));
        } else {
            for (int i = leaving.length - 1; i >= 0; i--) {
                differ.patch.remove(Pointers.child(path, leaving[i]));
            }
            for (int index : arriving) {
                String place = Pointers.child(path, index);
                differ.patch.add(place, differ.write(place, entry, entryAt(after, index)));
            }
        }
        Set<Object> written = new HashSet<>(moved);
        for (Object key : changes.updated()) {
            if (!written.contains(key)) {
                differ.compare(
                        Pointers.child(Pointers.child(path, after.indexOf(key)), EntryPart.VALUE),
                        entry.value(),
                        before.get(key).get(),
                        after.get(key).get());
            }
        }
        return true;
    }

    private static Tuple2<Object, Object> entryAt(Entities<Object, Object> table, int index) {
        return Tuple.of(table.keys().get(index), table.values().get(index));
    }

    /** The keys that have given way to equal ones which are not the same. The table does not count that as a change. */
    private static List<Object> respelledKeys(
            Entities<Object, Object> before, Entities<Object, Object> after, RowChanges<Object, Object> changes) {
        int[] leaving = indexes(before, changes.removed(), changes.moved());
        int[] arriving = indexes(after, changes.added(), changes.moved());
        List<Object> respelled = new ArrayList<>();
        Iterator<Object> old = before.keys().iterator();
        int oldIndex = 0;
        int index = 0;
        for (Object key : after.keys()) {
            if (Arrays.binarySearch(arriving, index++) < 0) {
                while (Arrays.binarySearch(leaving, oldIndex++) >= 0) {
                    old.next();
                }
                Object earlier = old.next();
                if (!StandardEquality.test(earlier, key) && !Comparison.isSame(earlier, key)) {
                    respelled.add(key);
                }
            }
        }
        return respelled;
    }

    private static int[] indexes(Entities<Object, Object> table, List<Object> some, List<Object> others) {
        return Stream.concat(some.stream(), others.stream())
                .mapToInt(table::indexOf)
                .sorted()
                .toArray();
    }

    static boolean ofLinkedMaps(
            Differ differ,
            String path,
            EntryPart entry,
            io.vavr.collection.Map<Object, Object> before,
            io.vavr.collection.Map<Object, Object> after) {
        List<Tuple2<Object, Object>> old = before.toJavaList();
        List<Tuple2<Object, Object>> fresh = after.toJavaList();
        List<Alignment.Step> steps = Alignment.of(
                old.stream().map(Tuple2::_1).toList(),
                fresh.stream().map(Tuple2::_1).toList(),
                false);
        if (Differ.isMostlyNew(Alignment.countStructural(steps), after.size())) {
            return false;
        }
        for (Alignment.Step step : steps) {
            String place = Pointers.child(path, step.at());
            switch (step.kind()) {
                case PAIR -> differ.compareEntries(place, entry, old.get(step.oldIndex()), fresh.get(step.at()));
                case REMOVE -> differ.patch.remove(place);
                case ADD -> differ.patch.add(place, differ.write(place, entry, fresh.get(step.at())));
            }
        }
        return true;
    }

    static boolean ofJdkMaps(
            Differ differ, String path, Part part, Map<Object, Object> before, Map<Object, Object> after) {
        if (!keepsOrder(differ, before, after)) {
            return false;
        }
        before.keySet().stream()
                .filter(key -> !after.containsKey(key))
                .forEach(key -> differ.patch.remove(Pointers.child(path, CollectionLayout.nameOf(key))));
        after.forEach((key, value) -> {
            if (!before.containsKey(key)) {
                String member = Pointers.child(path, CollectionLayout.nameOf(key));
                differ.patch.add(member, differ.write(member, part, value));
            } else if (!StandardEquality.test(before.get(key), value)) {
                differ.compare(Pointers.child(path, CollectionLayout.nameOf(key)), part, before.get(key), value);
            }
        });
        return true;
    }

    /** A patch can only append a member, so any other change of order needs the whole object. */
    private static boolean keepsOrder(Differ differ, Map<Object, Object> before, Map<Object, Object> after) {
        if (after.keySet().stream().anyMatch(Objects::isNull) || !CollectionLayout.hasNaturalOrder(after)) {
            return false;
        }
        if (HashedOrder.isOf(after)) {
            return true;
        }
        // Earlier patches may have left the members of a hashed map in any order.
        if (HashedOrder.isOf(before) && before.size() > 1 && !differ.areUnshared) {
            return false;
        }
        Iterator<Object> keys = after.keySet().iterator();
        return before.keySet().stream()
                .filter(after::containsKey)
                .allMatch(kept -> keys.hasNext() && kept.equals(keys.next()));
    }
}
