package dev.weir.devtools.view;

import dev.weir.devtools.view.View.Child;
import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the differences between two views, and never serializes a row that is the same instance in both. */
final class Comparer {
    private static final int MOST_CHANGES = 2000;

    /** More additions and removals than this, if they are most of a collection, are shown as one change. */
    private static final int MOST_SINGLE_ROWS = 100;

    private final List<Change> found = new ArrayList<>();
    private final int limit;

    private Comparer(int limit) {
        this.limit = limit;
    }

    static List<Change> changes(View before, View after) {
        Comparer comparer = new Comparer(MOST_CHANGES + 1);
        comparer.compare(Vector.empty(), before, after);
        if (comparer.isFull()) {
            View note = Leaf.note("Only the first 2,000 changes are listed. The State tab has every value.");
            comparer.found.set(
                    MOST_CHANGES, new Change(Vector.of(Child.remark("…")), Option.none(), Option.some(note)));
        }
        return comparer.found;
    }

    static boolean differ(View before, View after) {
        Comparer comparer = new Comparer(1);
        comparer.compare(Vector.empty(), before, after);
        return comparer.isFull();
    }

    private boolean isFull() {
        return found.size() >= limit;
    }

    private void compare(Vector<Child> where, View before, View after) {
        if (before instanceof Hidden || after instanceof Hidden) {
            if (differ(real(before), real(after))) {
                add(where, before, after);
            }
        } else if (before instanceof Fields old && after instanceof Fields now) {
            fields(where, old, now);
        } else if (before instanceof Rows old && after instanceof Rows now) {
            rows(where, old, now);
        } else if (before instanceof Items old && after instanceof Items now) {
            items(where, old, now);
        } else if (before instanceof UndoSteps old && after instanceof UndoSteps now) {
            histories(where, old, now);
        } else if (before instanceof UndoSteps.Steps old && after instanceof UndoSteps.Steps now) {
            if (!old.versions().corresponds(now.versions(), StandardEquality::test)) {
                add(where, before, after);
            }
        } else if (!before.equals(after)) {
            add(where, before, after);
        }
    }

    private static View real(View view) {
        return view instanceof Hidden hidden ? hidden.real() : view;
    }

    private void add(Vector<Child> where, View before, View after) {
        if (!isFull()) {
            found.add(new Change(where, Option.some(before), Option.some(after)));
        }
    }

    private void children(Vector<Child> where, Option<Child> before, Option<Child> after) {
        Vector<Child> place = where.append(after.orElse(before).get());
        if (before.isDefined() && after.isDefined()) {
            compare(place, before.get().view(), after.get().view());
        } else if (!isFull()) {
            found.add(new Change(place, before.map(Child::view), after.map(Child::view)));
        }
    }

    private void fields(Vector<Child> where, Fields before, Fields after) {
        if (!Set.copyOf(before.object().propertyNames())
                .equals(Set.copyOf(after.object().propertyNames()))) {
            add(where, before, after);
            return;
        }
        untilFull(after.children(0), member -> children(where, before.child(member.step()), Option.some(member)));
    }

    private <T> void untilFull(Stream<T> items, Consumer<T> work) {
        for (var rest = items.iterator(); !isFull() && rest.hasNext(); ) {
            work.accept(rest.next());
        }
    }

    /** The versions that moved between past, present and future are only counted. */
    private void histories(Vector<Child> where, UndoSteps before, UndoSteps after) {
        if (StandardEquality.test(before.history(), after.history())) {
            return;
        }
        int earlier = found.size();
        children(where, before.child(UndoSteps.PRESENT), after.child(UndoSteps.PRESENT));
        boolean presentStays = found.size() == earlier;
        steps(
                where.append(after.part(UndoSteps.PAST)),
                before.history().past(),
                after.history().past(),
                presentStays);
        steps(
                where.append(after.part(UndoSteps.FUTURE)),
                before.history().future(),
                after.history().future(),
                presentStays);
        children(where, before.child("openGroup"), after.child("openGroup"));
    }

    private void steps(Vector<Child> where, Vector<?> before, Vector<?> after, boolean presentStays) {
        if (before.size() != after.size()) {
            add(
                    where,
                    Leaf.note(Previews.counted(before.size(), "step")),
                    Leaf.note(Previews.counted(after.size(), "step")));
        } else if (presentStays && !before.corresponds(after, StandardEquality::test)) {
            String count = Previews.counted(after.size(), "step");
            add(where, Leaf.note(count), Leaf.note(count + ", rewritten"));
        }
    }

    private void rows(Vector<Child> where, Rows before, Rows after) {
        if (before.collection == after.collection) {
            return;
        }
        RowChanges<Object, Object> changes = before.collection instanceof Entities
                        && after.collection instanceof Entities
                ? Erased.<Entities<Object, Object>>cast(after.collection).changesSince(Erased.cast(before.collection))
                : null;
        List<Object> removed = changes != null ? changes.removed() : keysOnlyIn(before, after);
        List<Object> added = changes != null ? changes.added() : keysOnlyIn(after, before);
        if (isMostlyNew(removed.size() + added.size(), before, after)) {
            add(where, before, after);
            return;
        }
        int earlier = found.size();
        Stream<Object> updated = changes != null
                ? changes.updated().stream()
                : after.entries()
                        .filter(entry -> before.get(entry._1()).exists(old -> !StandardEquality.test(old, entry._2())))
                        .map(Tuple2::_1);
        for (Stream<Object> keys : List.of(removed.stream(), updated, added.stream())) {
            untilFull(keys, key -> children(where, rowOf(before, key), rowOf(after, key)));
        }
        if (changes != null) {
            untilFull(
                    changes.moved().stream(),
                    key -> move(where.append(rowOf(after, key).get()), changes, key));
        } else if (found.size() == earlier && !keysOf(before).equals(keysOf(after))) {
            reordered(where, before, after);
        }
    }

    private static Option<Child> rowOf(Rows rows, Object key) {
        return rows.get(key).map(value -> rows.childFor(key, value));
    }

    private static List<Object> keysOf(Rows rows) {
        return rows.entries().map(Tuple2::_1).toList();
    }

    private static List<Object> keysOnlyIn(Rows one, Rows other) {
        return one.entries()
                .map(Tuple2::_1)
                .filter(key -> other.get(key).isEmpty())
                .toList();
    }

    private void move(Vector<Child> where, RowChanges<Object, Object> changes, Object key) {
        int from = changes.before().indexOf(key);
        int to = changes.after().indexOf(key);
        if (from != to) {
            add(where, Leaf.note("at position " + from), Leaf.note("at position " + to));
        }
    }

    private void reordered(Vector<Child> where, View before, View after) {
        add(where.append(Child.remark("(order)")), before, after);
    }

    private static boolean isMostlyNew(int additionsAndRemovals, View before, View after) {
        return additionsAndRemovals > Math.max(MOST_SINGLE_ROWS, Math.max(before.size(), after.size()) / 2);
    }

    private void items(Vector<Child> where, Items before, Items after) {
        if (before.collection == after.collection) {
            return;
        }
        Matching matching = Matching.of(before, after);
        if (isMostlyNew(matching.removed().size() + matching.added().size(), before, after)) {
            add(where, before, after);
            return;
        }
        untilFull(matching.removed().stream(), at -> children(where, Option.some(before.childAt(at)), Option.none()));
        untilFull(
                matching.pairs().stream(),
                pair -> children(
                        where, Option.some(before.childAt(pair.from())), Option.some(after.childAt(pair.to()))));
        untilFull(matching.added().stream(), at -> children(where, Option.none(), Option.some(after.childAt(at))));
        if (matching.isReordered()) {
            reordered(where, before, after);
        }
    }
}
