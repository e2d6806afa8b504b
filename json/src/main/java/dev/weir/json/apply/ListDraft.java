package dev.weir.json.apply;

import dev.weir.json.binding.Part;
import dev.weir.json.compare.Comparison;
import dev.weir.json.text.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Any collection that is written as an array, as a copy of its items. */
final class ListDraft implements Draft {
    private final Drafts drafts;
    private final Part part;
    private final Iterable<?> original;
    private final Function<List<Object>, Object> factory;

    /** Each is an item as it was, or a {@link Slot}, or an {@link Added}. */
    private final List<Object> items = new ArrayList<>();

    private boolean isResized;

    private record Added(Slot slot) {}

    ListDraft(Drafts drafts, Part part, Iterable<?> original, Function<List<Object>, Object> factory) {
        this.drafts = drafts;
        this.part = part;
        this.original = original;
        this.factory = factory;
        original.forEach(items::add);
    }

    @Override
    public Slot child(Step step) {
        int index = indexOf(step);
        Slot slot = slotOf(items.get(index));
        if (slot == null) {
            slot = drafts.slot(part, items.get(index));
            items.set(index, slot);
        }
        return slot;
    }

    /** Takes over an item that has been opened already. */
    void adopt(int index, Slot slot) {
        items.set(index, slot);
    }

    private static @Nullable Slot slotOf(@Nullable Object item) {
        return item instanceof Added added ? added.slot : item instanceof Slot slot ? slot : null;
    }

    private int indexOf(Step step) {
        if (step.key() == null || !(original instanceof Set)) {
            Unreachable.unless(!(drafts.isWary() && original instanceof Set));
            return step.index(items.size());
        }
        Object key = step.key().as(part);
        int named = Pointers.index(step.name());
        // An element that moves is added before it is removed, so what was there at first goes first.
        return IntStream.concat(IntStream.of(named), IntStream.range(0, items.size()))
                .filter(index -> index >= 0 && index < items.size() && wasAtFirst(items.get(index), key))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, items.size())
                        .filter(index -> Comparison.isSame(key, valueOf(items.get(index))))
                        .findFirst()
                        .orElseThrow(Unreachable::byKey));
    }

    private static boolean wasAtFirst(@Nullable Object item, @Nullable Object key) {
        return !(item instanceof Added) && Comparison.isSame(key, item instanceof Slot slot ? slot.original : item);
    }

    private static @Nullable Object valueOf(@Nullable Object item) {
        Slot slot = slotOf(item);
        return slot != null ? slot.value() : item;
    }

    @Override
    public void add(Step step, Content content) {
        items.add(step.insertionIndex(items.size()), new Added(drafts.slot(part, content.as(part))));
        isResized = true;
    }

    @Override
    public void remove(Step step) {
        items.remove(indexOf(step));
        isResized = true;
    }

    @Override
    public Object build() {
        if (!isResized && items.stream().noneMatch(item -> item instanceof Slot slot && slot.isChanged())) {
            return original;
        }
        items.replaceAll(ListDraft::valueOf);
        return factory.apply(items);
    }
}
