package dev.weir.devtools.view;

import dev.weir.json.text.Pointers;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The differences between two values. */
public record Changes(Lazy<List<Change>> all) implements View {
    public static Changes between(View before, View after) {
        return new Changes(Lazy.of(() -> Comparer.changes(before, after)));
    }

    public static boolean exist(View before, View after) {
        return Comparer.differ(before, after);
    }

    @Override
    public Kind kind() {
        return Kind.CHANGES;
    }

    @Override
    public int size() {
        return all.get().size();
    }

    @Override
    public Stream<Child> children(int from) {
        return IntStream.range(from, size()).mapToObj(this::childAt);
    }

    @Override
    public Option<Child> child(String step) {
        int index = Pointers.index(step);
        return Option.when(index >= 0 && index < size(), () -> childAt(index));
    }

    private Child childAt(int index) {
        return Child.named(Integer.toString(index), all.get().get(index));
    }
}
