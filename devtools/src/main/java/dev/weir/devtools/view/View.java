package dev.weir.devtools.view;

import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;

/** A value as the page shows it. It is redacted, and a child is serialized only when it is asked for. */
public interface View {

    enum Kind {
        STRING,
        NUMBER,
        BOOLEAN,
        NULL,
        /** It is redacted. */
        HIDDEN,
        /** It has no JSON form, and the text says why. */
        PROBLEM,
        OBJECT,
        LIST,
        /** Its children have keys. */
        TABLE,
        /** The past or the future of an undo history. */
        STEPS,
        CHANGES,
        CHANGE
    }

    /**
     * A part of a view.
     *
     * @param step finds it again, also in another state. For a row that is its key, and not its position.
     * @param name what the page calls it
     * @param token tells instances apart, where the step is only a position; else 0
     */
    record Child(String step, String name, View view, int token) {
        private static final int REMARK = -1;

        /** Stands at the end of a change's way to say what it is about, and is no step. */
        static Child remark(String words) {
            return new Child("", words, Leaf.note(words), REMARK);
        }

        public boolean isRemark() {
            return token == REMARK;
        }

        static Child named(String name, View view) {
            return new Child(name, name, view, 0);
        }
    }

    Kind kind();

    /** The whole text of a value that has no children. Numbers are text too, since JavaScript would round them. */
    default String text() {
        return "";
    }

    default int size() {
        return 0;
    }

    /** The children from this position on. Read it with {@code limit} or an iterator, so that the rest cost nothing. */
    default Stream<Child> children(int from) {
        return Stream.empty();
    }

    default Option<Child> child(String step) {
        return Option.ofOptional(
                children(0).filter(child -> child.step.equals(step)).findFirst());
    }

    default Option<View> at(List<String> path) {
        Option<View> reached = Option.some(this);
        for (String step : path) {
            reached = reached.flatMap(view -> view.child(step)).map(Child::view);
        }
        return reached;
    }
}
