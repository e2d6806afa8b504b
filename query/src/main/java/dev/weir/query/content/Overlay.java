package dev.weir.query.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mutations' edits that lie over one entity, in the order in which the mutations began. A confirmed layer becomes
 * part of the entity only once those below it have ended, so that edits keep that order.
 */
final class Overlay {
    private final List<Layer> layers = new ArrayList<>();

    /** What the layers make of the entity. */
    @Nullable
    Weighed visible;

    /** When one of its mutations last ended unconfirmed. What was computed from it before then may be false. */
    long withdrawnAt;

    record Layer(long mutation, List<Edit> edits, long confirmedAt) {
        boolean isConfirmed() {
            return confirmedAt != Timeline.NEVER;
        }

        Layer voided() {
            return new Layer(mutation, List.of(), confirmedAt);
        }
    }

    boolean isEmpty() {
        return layers.isEmpty();
    }

    /** How many of its mutations are still under way. */
    int pending() {
        return (int) layers.stream()
                .filter(layer -> !layer.isConfirmed() && !layer.edits.isEmpty())
                .count();
    }

    void begin(long mutation, List<Edit> edits, @Nullable Weighed result) {
        layers.add(new Layer(mutation, edits, Timeline.NEVER));
        visible = result;
    }

    /** Puts the confirmed edits in the mutation's place, and takes out the layers that this makes final. */
    List<Layer> end(long mutation, List<Edit> confirmed, long tick) {
        layers.removeIf(layer -> layer.mutation == mutation);
        if (!confirmed.isEmpty()) {
            layers.add(new Layer(mutation, confirmed, tick));
            layers.sort(Comparator.comparingLong(Layer::mutation));
        }
        List<Layer> settled = layers.stream().takeWhile(Layer::isConfirmed).toList();
        layers.subList(0, settled.size()).clear();
        return settled.stream().filter(layer -> !layer.edits.isEmpty()).toList();
    }

    /**
     * Voids the confirmed layers that knowledge from this tick has overtaken, and with them the pending ones below,
     * which would otherwise show over the later mutation's result.
     *
     * @param differs whether that knowledge changes the entity
     */
    void overtake(long tick, boolean differs) {
        boolean overtaken = false;
        for (int i = layers.size() - 1; i >= 0; i--) {
            Layer layer = layers.get(i);
            overtaken |= layer.isConfirmed()
                    && !layer.edits.isEmpty()
                    && tick > (differs ? layer.mutation : layer.confirmedAt);
            if (overtaken) {
                layers.set(i, layer.voided());
            }
        }
    }

    void voidEdits() {
        layers.replaceAll(Layer::voided);
        visible = null;
    }

    /** Applying edits again makes an equal copy, which watchers must not take for a change. */
    void rebase(@Nullable Weighed base) {
        visible = preferringVisible(over(base));
    }

    @Nullable
    Weighed preferringVisible(@Nullable Weighed entity) {
        return Sameness.ofVersions(visible, entity) ? visible : entity;
    }

    @Nullable
    Weighed over(@Nullable Weighed base) {
        return apply(editsOf(layers), base);
    }

    /** The entity without the edits that may still be rolled back. */
    @Nullable
    Weighed confirmedOver(@Nullable Weighed base) {
        return apply(editsOf(layers.stream().filter(Layer::isConfirmed).toList()), base);
    }

    static List<Edit> editsOf(List<Layer> layers) {
        return layers.stream().flatMap(layer -> layer.edits.stream()).toList();
    }

    static @Nullable Weighed apply(List<Edit> edits, @Nullable Weighed base) {
        Weighed entity = base;
        for (Edit edit : edits) {
            try {
                entity = edit.apply(entity);
            } catch (Throwable failure) {
                CacheStep.log("An optimistic edit threw when it was applied again, and was skipped.", failure);
            }
        }
        return entity;
    }
}
