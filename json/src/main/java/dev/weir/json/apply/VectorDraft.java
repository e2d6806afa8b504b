package dev.weir.json.apply;

import dev.weir.json.binding.Part;
import io.vavr.collection.Vector;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A vector, changed in place and at its ends at the cost of the change. Anything else takes a copy, as it does in Vavr. */
final class VectorDraft implements Draft {
    private final Drafts drafts;
    private final Part part;

    /** By an item's index, plus {@link #shift}. */
    private final Map<Integer, Slot> opened = new HashMap<>();

    private Vector<Object> vector;

    /** How many items have left the front, less those that came. */
    private int shift;

    private @Nullable ListDraft copy;

    VectorDraft(Drafts drafts, Part part, Vector<Object> vector) {
        this.drafts = drafts;
        this.part = part;
        this.vector = vector;
    }

    @Override
    public Slot child(Step step) {
        if (copy != null) {
            return copy.child(step);
        }
        int index = step.index(vector.size());
        return opened.computeIfAbsent(index + shift, first -> drafts.slot(part, vector.get(index)));
    }

    @Override
    public void add(Step step, Content content) {
        int index = copy != null ? -1 : step.insertionIndex(vector.size());
        if (index == vector.size()) {
            vector = vector.append(content.as(part));
        } else if (index == 0) {
            vector = vector.prepend(content.as(part));
            shift--;
        } else {
            copied().add(step, content);
        }
    }

    @Override
    public void remove(Step step) {
        int index = copy != null ? -1 : step.index(vector.size());
        if (index == 0) {
            opened.remove(shift++);
            vector = vector.tail();
        } else if (index > 0 && index == vector.size() - 1) {
            opened.remove(index + shift);
            vector = vector.init();
        } else {
            copied().remove(step);
        }
    }

    private ListDraft copied() {
        if (copy == null) {
            ListDraft list = drafts.listOf(part, vector);
            opened.forEach((index, slot) -> list.adopt(index - shift, slot));
            copy = list;
        }
        return copy;
    }

    @Override
    public Object build() {
        if (copy != null) {
            return copy.build();
        }
        opened.forEach((index, slot) -> {
            if (slot.isChanged()) {
                vector = vector.update(index - shift, slot.value());
            }
        });
        return vector;
    }
}
