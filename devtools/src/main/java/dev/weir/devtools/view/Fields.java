package dev.weir.devtools.view;

import dev.weir.devtools.format.Secrets;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** An object in JSON, such as a record. */
record Fields(JsonNode object, Function<JsonNode, View> viewOf, Secrets secrets) implements View {
    @Override
    public Kind kind() {
        return Kind.OBJECT;
    }

    @Override
    public int size() {
        return object.size();
    }

    @Override
    public Stream<Child> children(int from) {
        return object.propertyNames().stream().skip(from).map(this::member);
    }

    @Override
    public Option<Child> child(String step) {
        return Option.when(object.has(step), () -> member(step));
    }

    private Child member(String name) {
        View view = viewOf.apply(object.get(name));
        return Child.named(name, secrets.hides(object, name) ? new Hidden(view) : view);
    }
}
