package dev.weir.store.lenses;

import dev.weir.store.Lens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A new value for the part that a lens leads to. */
public record Write(Lens<Object, Object> lens, Object value) {

    /** Makes writes to parts that do not overlap. Each record that their paths lead through is built once. */
    public static Object all(Object whole, List<Write> writes) {
        if (writes.size() == 1) {
            return writes.get(0).lens.set(whole, writes.get(0).value);
        }
        Object result = whole;
        Map<RecordPath, List<Write>> byComponent = new LinkedHashMap<>();
        for (Write write : writes) {
            if (write.lens instanceof RecordPath path) {
                byComponent
                        .computeIfAbsent(path.firstStep(), absent -> new ArrayList<>())
                        .add(write);
            } else {
                result = write.lens.set(result, write.value);
            }
        }
        return byComponent.isEmpty() ? result : toComponents(result, byComponent);
    }

    private static Object toComponents(Object record, Map<RecordPath, List<Write>> byComponent) {
        RecordShape shape = byComponent.keySet().iterator().next().shape;
        @Nullable Object[] components = shape.takeApart(record);
        byComponent.forEach((step, writes) ->
                components[step.index] = writes.get(0).lens.equals(step)
                        ? writes.get(0).value
                        : all(
                                Objects.requireNonNull(components[step.index]),
                                writes.stream().map(Write::afterFirstStep).toList()));
        return shape.unlessAlike(record, shape.build(components));
    }

    private Write afterFirstStep() {
        return new Write(((RecordPath) lens).afterFirstStep(), value);
    }
}
