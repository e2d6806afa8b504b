package dev.weir.devtools.view;

import dev.weir.json.text.Pointers;
import dev.weir.store.Undoable;
import io.vavr.Lazy;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An undo history, as its present and the changes that its steps made. Its versions nearly all repeat each other. */
record UndoSteps(Undoable<?> history, Function<Object, View> viewOf, Function<Child, Child> redact) implements View {
    static final String PRESENT = "present";
    static final String PAST = "past";
    static final String FUTURE = "future";

    private static final List<String> PARTS = List.of(PRESENT, PAST, FUTURE, "openGroup");

    @Override
    public Kind kind() {
        return Kind.OBJECT;
    }

    @Override
    public int size() {
        return PARTS.size();
    }

    @Override
    public Stream<Child> children(int from) {
        return PARTS.stream().skip(from).map(this::part);
    }

    @Override
    public Option<Child> child(String step) {
        return Option.when(PARTS.contains(step), () -> part(step));
    }

    Child part(String name) {
        Object present = history.present();
        View view = switch (name) {
            case PRESENT -> viewOf.apply(present);
            case PAST -> new Steps(Vector.<Object>narrow(history.past()).append(present), this);
            case FUTURE -> new Steps(Vector.<Object>narrow(history.future()).prepend(present), this);
            default ->
                history.openGroup()
                        .<View>map(group -> new Leaf(Kind.STRING, group))
                        .getOrElse(Leaf.note("null"));
        };
        return redact.apply(Child.named(name, view));
    }

    /** What leads from each version to the next. */
    record Steps(Vector<Object> versions, UndoSteps owner) implements View {
        @Override
        public Kind kind() {
            return Kind.STEPS;
        }

        @Override
        public int size() {
            return versions.size() - 1;
        }

        @Override
        public Stream<Child> children(int from) {
            return IntStream.range(from, size()).mapToObj(this::step);
        }

        @Override
        public Option<Child> child(String step) {
            int index = Pointers.index(step);
            return Option.when(index >= 0 && index < size(), () -> step(index));
        }

        private Child step(int index) {
            View changes = new Changes(Lazy.of(() -> Comparer.changes(version(index), version(index + 1))));
            return new Child(
                    Integer.toString(index),
                    "step " + (index + 1),
                    changes,
                    System.identityHashCode(versions.get(index)));
        }

        private View version(int index) {
            return owner.redact
                    .apply(Child.named(PRESENT, owner.viewOf.apply(versions.get(index))))
                    .view();
        }
    }
}
