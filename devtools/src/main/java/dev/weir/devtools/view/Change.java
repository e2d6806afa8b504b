package dev.weir.devtools.view;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.stream.Stream;

/**
 * One difference between two values. Its children are the sides that exist.
 *
 * @param where the way to it from their roots
 */
public record Change(Vector<Child> where, Option<View> before, Option<View> after) implements View {
    @Override
    public Kind kind() {
        return Kind.CHANGE;
    }

    @Override
    public int size() {
        return before.isDefined() && after.isDefined() ? 2 : 1;
    }

    @Override
    public Stream<Child> children(int from) {
        return Stream.concat(
                        before.map(side -> Child.named("before", side)).toJavaStream(),
                        after.map(side -> Child.named("after", side)).toJavaStream())
                .skip(from);
    }
}
