package dev.weir.devtools.view;

import dev.weir.json.text.Pointers;
import dev.weir.selectors.equality.Records;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list or a set. Records that each have an {@code id} of their own are found by that, and other elements by position. */
final class Items implements View {
    private static final String ID = "id";
    private static final String BY_ID = ID + "=";

    /** Finding by id reads the whole list, for each state that a pin looks at. */
    private static final int MOST_WITH_IDS = 2000;

    final Iterable<?> collection;
    private final int size;
    private final Function<@Nullable Object, View> viewOf;
    private final Lazy<List<@Nullable Object>> elements = Lazy.of(this::copy);
    private final Lazy<List<String>> ids = Lazy.of(this::readIds);

    Items(Iterable<?> collection, int size, Function<@Nullable Object, View> viewOf) {
        this.collection = collection;
        this.size = size;
        this.viewOf = viewOf;
    }

    @Override
    public Kind kind() {
        return Kind.LIST;
    }

    @Override
    public int size() {
        return size;
    }

    boolean isSet() {
        return collection instanceof Set || collection instanceof io.vavr.collection.Set;
    }

    List<@Nullable Object> elements() {
        return elements.get();
    }

    /** One for each element, or none. */
    List<String> ids() {
        return ids.get();
    }

    /** The first few, without reading the others. */
    Stream<View> glimpse() {
        return Streams.of(collection).map(viewOf);
    }

    @Override
    public Stream<Child> children(int from) {
        return IntStream.range(from, size).mapToObj(this::childAt);
    }

    @Override
    public Option<Child> child(String step) {
        int index = step.startsWith(BY_ID) ? ids().indexOf(step.substring(BY_ID.length())) : Pointers.index(step);
        return Option.when(index >= 0 && index < size, () -> childAt(index));
    }

    Child childAt(int index) {
        Object element = elements().get(index);
        String position = Integer.toString(index);
        View view = viewOf.apply(element);
        return ids().isEmpty()
                ? new Child(position, position, view, element instanceof View ? 0 : System.identityHashCode(element))
                : new Child(BY_ID + ids().get(index), position, view, 0);
    }

    private List<@Nullable Object> copy() {
        List<@Nullable Object> copy = new ArrayList<>(size);
        collection.forEach(copy::add);
        return copy;
    }

    private List<String> readIds() {
        if (size == 0 || size > MOST_WITH_IDS || !showsId(elements().get(0))) {
            return List.of();
        }
        List<String> found = new ArrayList<>(size);
        for (Object element : elements()) {
            Object id = element == null ? null : Records.readable(element).get(ID);
            if (id == null || !StandardEquality.isValueLike(id)) {
                return List.of();
            }
            found.add(id.toString());
        }
        return new HashSet<>(found).size() == size ? found : List.of();
    }

    /** An id that is redacted, or that JSON leaves out, must not show in a path. */
    private boolean showsId(@Nullable Object element) {
        return viewOf.apply(element).child(ID).exists(id -> id.view() instanceof Leaf);
    }
}
