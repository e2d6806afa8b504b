package dev.weir.json.apply;

import dev.weir.json.text.Pointers;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value whose parts can change, but neither come nor go: an object's fields, a tuple or an entry. */
record FixedDraft(List<String> names, List<Slot> slots, Object original, Function<@Nullable Object[], Object> factory)
        implements Draft {
    @Override
    public Slot child(Step step) {
        int index = names.indexOf(step.name());
        Unreachable.unless(index >= 0);
        return slots.get(index);
    }

    /** In an object, adding a member that exists replaces it. */
    @Override
    public void add(Step step, Content content) {
        Unreachable.unless(Pointers.index(step.name()) < 0);
        child(step).set(content);
    }

    @Override
    public Object build() {
        @Nullable Object[] values = new Object[slots.size()];
        boolean isChanged = false;
        for (int i = 0; i < values.length; i++) {
            values[i] = slots.get(i).value();
            isChanged |= slots.get(i).isChanged();
        }
        return isChanged ? factory.apply(values) : original;
    }
}
