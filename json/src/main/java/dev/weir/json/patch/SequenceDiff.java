package dev.weir.json.patch;

import dev.weir.json.binding.HashedOrder;
import dev.weir.json.binding.Part;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.equality.Same;
import dev.weir.selectors.equality.StandardEquality;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The patch of a collection whose elements are told apart by their places. A single edit allocates nothing for the rest. */
final class SequenceDiff {
    /** Among this many elements or more, a few that differ where they stand were edited, and not moved. */
    private static final int LONG = 64;

    private final Differ differ;
    private final String path;
    private final Part part;
    private final List<?> before;
    private final List<?> after;

    /** A JDK set may have another order where the patch is applied. */
    private final boolean needsKeys;

    /** How many elements at the start, and at the end, need no further look. */
    private int head;

    private int tail;

    SequenceDiff(Differ differ, String path, Part part, Object before, Object after) {
        this.differ = differ;
        this.path = path;
        this.part = part;
        this.before = indexed((Iterable<?>) HashedOrder.asWritten(before));
        this.after = indexed((Iterable<?>) HashedOrder.asWritten(after));
        this.needsKeys = after instanceof Set;
    }

    private static List<?> indexed(Iterable<?> elements) {
        if (elements instanceof io.vavr.collection.IndexedSeq<?> sequence) {
            return sequence.asJava();
        }
        if (elements instanceof List<?> list && elements instanceof RandomAccess) {
            return list;
        }
        List<@Nullable Object> copy = new ArrayList<>();
        elements.forEach(copy::add);
        return copy;
    }

    /** Returns false if replacing the collection is shorter. */
    boolean run() {
        int shorter = Math.min(before.size(), after.size());
        while (head < shorter && match(before.get(head), after.get(head))) {
            pair(head, head);
            head++;
        }
        while (head + tail < shorter
                && match(before.get(before.size() - 1 - tail), after.get(after.size() - 1 - tail))) {
            tail++;
        }
        if (isEditedInPlace()) {
            for (int index = head; index < after.size() - tail; index++) {
                pair(index, index);
            }
        } else if (!alignMiddle()) {
            return false;
        }
        for (int fromEnd = differ.areUnshared ? tail : 0; fromEnd > 0; fromEnd--) {
            pair(after.size() - fromEnd, before.size() - fromEnd);
        }
        return true;
    }

    private boolean match(@Nullable Object old, @Nullable Object element) {
        return StandardEquality.test(old, element) || (differ.areUnshared && Objects.equals(old, element));
    }

    private boolean isEditedInPlace() {
        int length = after.size() - head - tail;
        if (before.size() != after.size() || length < LONG) {
            return false;
        }
        int edited = 0;
        for (int index = head; index < head + length; index++) {
            edited += StandardEquality.test(before.get(index), after.get(index)) ? 0 : 1;
        }
        return edited <= length / 8;
    }

    private boolean alignMiddle() {
        List<Alignment.Step> steps = Alignment.of(middleOf(before), middleOf(after), true);
        if (Differ.isMostlyNew(Alignment.countStructural(steps), after.size())) {
            return false;
        }
        for (Alignment.Step step : steps) {
            int at = head + step.at();
            int oldIndex = head + step.oldIndex();
            switch (step.kind()) {
                case PAIR -> pair(at, oldIndex);
                case REMOVE -> {
                    differ.patch.remove(Pointers.child(path, at));
                    locate(differ.patch.size() - 1, before.get(oldIndex));
                }
                case ADD -> {
                    String place = Pointers.child(path, at);
                    differ.patch.add(place, differ.write(place, part, after.get(at)));
                }
            }
        }
        return true;
    }

    private List<Same> middleOf(List<?> elements) {
        return IntStream.range(head, elements.size() - tail)
                .mapToObj(index -> new Same(elements.get(index)))
                .toList();
    }

    private void pair(int at, int oldIndex) {
        if (!StandardEquality.test(before.get(oldIndex), after.get(at))) {
            int mark = differ.patch.size();
            differ.compare(Pointers.child(path, at), part, before.get(oldIndex), after.get(at));
            locate(mark, before.get(oldIndex));
        }
    }

    private void locate(int first, @Nullable Object element) {
        if (needsKeys) {
            differ.patch.locate(first, path, () -> differ.writeUnchecked(part, element));
        }
    }
}
