package dev.weir.json.apply;

import dev.weir.json.StateJsonException;
import dev.weir.json.binding.Codec;
import dev.weir.json.binding.Part;
import dev.weir.json.patch.Operation;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Applies RFC 6902 operations to a value itself. Only what lies on their paths is made anew. Each method throws {@link
 * Unreachable} for what takes the JSON to follow, such as a change inside a value with a serializer of its own.
 */
public final class Patcher {
    private final Codec codec;
    private final Slot root;

    /** See {@link Drafts} for being wary. */
    public Patcher(Codec codec, Part part, Object value, boolean isWary) {
        this.codec = codec;
        this.root = new Drafts(codec, isWary).slot(part, value);
    }

    /** None if the patch takes the JSON to follow, or to say where it fails. */
    public static Option<Object> attempt(
            Codec codec,
            Part part,
            Object value,
            JsonNode patch,
            BiFunction<Part, JsonNode, @Nullable Object> reading) {
        try {
            Unreachable.unless(patch.isArray());
            Patcher patcher = new Patcher(codec, part, value, false);
            patch.forEach(operation -> patcher.applyWhole(operation, reading));
            return Option.some(patcher.result());
        } catch (Unreachable | StateJsonException | JacksonException failure) {
            if (failure instanceof Unreachable unreachable && unreachable.isFinal()) {
                throw new StateJsonException(
                        "apply: the patch names an item that the value does not have, or adds one that it has. Apply a"
                                + " patch to the value that it was made from.",
                        null);
            }
            return Option.none();
        }
    }

    /** Applies the operation, whose own "value" is not looked at. */
    public void apply(JsonNode operation, @Nullable Content value) {
        List<Step> path = steps(operation, "path");
        switch (operation.path("op").stringValue("")) {
            case "add" -> add(path, given(value));
            case "replace" -> replace(find(path), given(value));
            case "remove" -> remove(path);
            case "copy" -> add(path, contentAt(steps(operation, "from")));
            case "move" -> {
                List<Step> from = steps(operation, "from");
                Unreachable.unless(!operation
                        .get("path")
                        .asString()
                        .startsWith(operation.get("from").asString() + "/"));
                Content moved = contentAt(from);
                remove(from);
                add(path, moved);
            }
            case "test" -> {
                Slot slot = find(path);
                Unreachable.unless(JsonText.sameTree(treeOf(slot.part, slot.value()), operation.path("value")));
            }
            default -> throw new Unreachable();
        }
    }

    /** Applies an operation that is given whole. */
    public void applyWhole(JsonNode operation, BiFunction<Part, JsonNode, @Nullable Object> reading) {
        JsonNode value = operation.get("value");
        apply(operation, value == null ? null : part -> reading.apply(part, value));
    }

    public Object result() {
        Object result = root.value();
        if (result == null) {
            throw new Unreachable();
        }
        return result;
    }

    private static Content given(@Nullable Content value) {
        if (value == null) {
            throw new Unreachable();
        }
        return value;
    }

    private List<Step> steps(JsonNode operation, String member) {
        String pointer = operation.path(member).stringValue("?");
        Unreachable.unless(pointer.isEmpty() || pointer.startsWith("/"));
        List<Step> steps = new ArrayList<>();
        JsonNode keys = operation.get(Operation.KEYS);
        for (String name : Pointers.steps(pointer)) {
            JsonNode key = keys == null ? null : keys.get(Integer.toString(steps.size()));
            steps.add(new Step(name, key == null ? null : part -> codec.read(part, key, false, null)));
        }
        return steps;
    }

    private Slot find(List<Step> path) {
        Slot slot = root;
        for (Step step : path) {
            slot = slot.open().child(step);
        }
        return slot;
    }

    private Draft parentOf(List<Step> path) {
        Unreachable.unless(!path.isEmpty());
        return find(path.subList(0, path.size() - 1)).open();
    }

    private void add(List<Step> path, Content content) {
        if (path.isEmpty()) {
            root.set(content);
        } else {
            parentOf(path).add(path.get(path.size() - 1), content);
        }
    }

    private void remove(List<Step> path) {
        parentOf(path).remove(path.get(path.size() - 1));
    }

    private void replace(Slot slot, Content content) {
        slot.set(part -> Survivors.keep(codec, part, slot.original, content.as(part)));
    }

    private Content contentAt(List<Step> path) {
        Slot source = find(path);
        Object value = source.value();
        return part -> part.equals(source.part) ? value : codec.read(part, treeOf(source.part, value), false, null);
    }

    private JsonNode treeOf(Part part, @Nullable Object value) {
        return JsonText.parse(codec.writeUnchecked(part, value, Long.MAX_VALUE));
    }
}
