package dev.weir.json.patch;

import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.compare.Comparison;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.StringNode;

/** The patch from one class of a sealed type to another that takes over something large, as a screen's modes do. */
final class ClassChange {
    private ClassChange() {}

    /** Returns false if the value is to be replaced whole. */
    static boolean run(
            Differ differ, String path, JsonShape.Fields from, Object before, JsonShape.Fields to, Object after) {
        String tag = to.tag();
        if (tag == null || from.tag() == null) {
            return false;
        }
        @Nullable Object[] old = from.valuesOf(before);
        @Nullable Object[] values = to.valuesOf(after);
        int[] sources =
                to.fields().stream().mapToInt(field -> sourceOf(field, from)).toArray();
        boolean takesOverMuch = IntStream.of(sources)
                .anyMatch(at -> at >= 0 && differ.isLarge(from.fields().get(at).part(), old[at]));
        if (!takesOverMuch || !Comparison.isSame(after, differ.codec.assemble(to, values))) {
            return false;
        }
        differ.patch.replace(Pointers.child(path, JsonShape.Fields.TAG), JsonText.compactText(StringNode.valueOf(tag)));
        from.fields().stream()
                .filter(field -> sourceOf(field, to) < 0)
                .forEach(field -> differ.patch.remove(Pointers.child(path, field.name())));
        for (int i = 0; i < values.length; i++) {
            JsonShape.Field field = to.fields().get(i);
            String place = Pointers.child(path, field.name());
            if (!(field.part() instanceof TypedPart) || (values[i] == null && field.refusesNull())) {
                return false;
            } else if (sources[i] < 0) {
                differ.patch.add(place, differ.write(place, field.part(), values[i]));
            } else {
                differ.compare(place, field.part(), old[sources[i]], values[i]);
            }
        }
        return true;
    }

    /** The index of the other class's field that has this name and this type, or -1. */
    private static int sourceOf(JsonShape.Field field, JsonShape.Fields other) {
        int index = other.indexOf(field.name());
        return index >= 0 && other.fields().get(index).part().equals(field.part()) ? index : -1;
    }
}
