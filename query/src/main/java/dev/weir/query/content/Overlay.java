package dev.weir.query.content;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mutations' edits that lie over one entity, oldest first. A confirmed layer becomes part of the entity only once
 * those below it have ended, so that edits keep the order in which they were made.
 */
final class Overlay {
    private static final long PENDING = Long.MAX_VALUE;

    private final List<Layer> layers = new ArrayList<>();

    /** What the layers make of the entity. */
    @Nullable
    Weighed visible;

    private record Layer(long mutation, List<Edit> edits, long confirmedAt) {}

    /** The edits of the layers that have become final, and the tick of the latest. */
    record Settled(List<Edit> edits, long tick) {}

    boolean isEmpty() {
        return layers.isEmpty();
    }

    void begin(long mutation, List<Edit> edits, @Nullable Weighed result) {
        layers.add(new Layer(mutation, edits, PENDING));
        visible = result;
    }

    /** Puts the confirmed edits where the mutation's layer was, and takes out the layers that this makes final. */
    Settled end(long mutation, List<Edit> confirmed, long tick) {
        Layer outcome = new Layer(mutation, confirmed, tick);
        if (layers.stream().noneMatch(layer -> layer.mutation == mutation)) {
            layers.add(outcome);
        }
        layers.replaceAll(layer -> layer.mutation == mutation ? outcome : layer);
        List<Layer> settled =
                layers.stream().takeWhile(layer -> layer.confirmedAt != PENDING).toList();
        layers.subList(0, settled.size()).clear();
        return new Settled(
                settled.stream().flatMap(layer -> layer.edits.stream()).toList(),
                settled.stream()
                        .filter(layer -> !layer.edits.isEmpty())
                        .mapToLong(Layer::confirmedAt)
                        .max()
                        .orElse(0));
    }

    /** Drops the confirmed layers that newer knowledge of the entity has overtaken. */
    void overtake(long tick) {
        layers.removeIf(layer -> layer.confirmedAt < tick);
    }

    void voidEdits() {
        layers.replaceAll(layer -> new Layer(layer.mutation, List.of(), layer.confirmedAt));
    }

    void rebase(@Nullable Weighed base) {
        visible = apply(layers.stream().flatMap(layer -> layer.edits.stream()).toList(), base);
    }

    /** Applying edits again makes an equal copy, which watchers must not take for a change. */
    @Nullable
    Weighed apply(List<Edit> edits, @Nullable Weighed base) {
        Weighed entity = base;
        for (Edit edit : edits) {
            try {
                entity = edit.apply(entity);
            } catch (Throwable failure) {
                CacheStep.log("An optimistic edit threw when it was applied again, and was skipped.", failure);
            }
        }
        return visible != null && entity != null && Sameness.ofEntities(visible.value(), entity.value())
                ? visible
                : entity;
    }
}
