package dev.weir.query.typed;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache.Edits;
import dev.weir.query.content.Edit;
import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Weighed;
import dev.weir.query.engine.Engine;
import dev.weir.query.engine.Mutation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Collects what one of a mutation's functions asks for. */
final class EditCollector implements Edits {
    private final Mutation.Changes changes =
            new Mutation.Changes(new LinkedHashMap<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    private final Engine engine;
    private final Slot partition;
    private volatile boolean open = true;

    private EditCollector(Engine engine, Slot partition) {
        this.partition = partition;
        this.engine = engine;
    }

    static Mutation.Changes collect(Engine engine, Slot partition, Consumer<Edits> declare) {
        EditCollector collector = new EditCollector(engine, partition);
        try {
            declare.accept(collector);
        } finally {
            collector.open = false;
        }
        return collector.changes;
    }

    private Mutation.Changes changes() {
        if (!open) {
            throw new IllegalStateException("mutate: its function has returned. Make every edit inside that function.");
        }
        return changes;
    }

    private <K, V> DefaultType<K, V> own(EntityType<K, V> type) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        Slot chosen = own.scope.partition();
        if (chosen != null && !chosen.equals(partition)) {
            throw new IllegalArgumentException(
                    "mutate: " + type + " is a view of another partition than the mutation's."
                            + " Choose the partition for the whole mutation, with cache.in(key).mutate.");
        }
        return own;
    }

    private void add(Slot slot, Edit edit) {
        changes().edits().computeIfAbsent(slot, unedited -> new ArrayList<>()).add(edit);
    }

    @Override
    public <K, V> void put(EntityType<K, V> type, V entity) {
        DefaultType<K, V> own = own(type);
        add(own.slotOf(entity), new Edit.Put(own.region, own.region.weighed(entity)));
    }

    @Override
    public <K, V> void update(EntityType<K, V> type, K id, UnaryOperator<V> change) {
        DefaultType<K, V> own = own(type);
        Require.notNull(change, "update", "the function");
        Slot slot = own.slotOfId(id);
        add(slot, new Edit.Update(entity -> {
            V changed = Require.notNull(change.apply(Erased.cast(entity.value())), "update", "the changed entity");
            if (!own.slotOf(changed).equals(slot)) {
                throw new IllegalArgumentException("update: the function changed the id of an entity of " + own
                        + ". Remove the old entity and put the new one.");
            }
            return own.region.weighed(changed);
        }));
    }

    @Override
    public <K, V> void remove(EntityType<K, V> type, K id) {
        add(own(type).slotOfId(id), new Edit.Remove(null));
    }

    @Override
    public <K, V> void markDeleted(EntityType<K, V> type, K id) {
        add(own(type).slotOfId(id), new Edit.Remove(Weighed.DELETION));
    }

    @Override
    public <K, V> void invalidate(EntityType<K, V> type, K id) {
        changes().staleEntities().add(own(type).slotOfId(id));
    }

    @Override
    public void invalidateTags(Object... tags) {
        changes().staleTags().addAll(Request.tagsOf(tags, "invalidateTags"));
    }
}
