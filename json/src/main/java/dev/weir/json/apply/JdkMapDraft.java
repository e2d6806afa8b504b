package dev.weir.json.apply;

import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** A JDK map, as a copy of its entries. */
final class JdkMapDraft implements Draft {
    private final Drafts drafts;
    private final TypedPart declared;
    private final JavaType keys;
    private final Part values;

    /** Each value is as it was, or a {@link Slot}. */
    private final Map<Object, @Nullable Object> entries;

    JdkMapDraft(Drafts drafts, TypedPart declared, JsonShape.JdkMembers shape, Map<?, ?> map) {
        this.drafts = drafts;
        this.declared = declared;
        this.keys = shape.key();
        this.values = drafts.codec().partOf(shape.value());
        this.entries = new LinkedHashMap<>(map);
    }

    private Object keyOf(Step step, boolean mustExist) {
        Object key = CollectionLayout.keyNamed(step.name(), keys);
        if (key == null || (mustExist && !entries.containsKey(key))) {
            throw new Unreachable();
        }
        return key;
    }

    @Override
    public Slot child(Step step) {
        Object key = keyOf(step, true);
        Slot slot = entries.get(key) instanceof Slot opened ? opened : drafts.slot(values, entries.get(key));
        entries.put(key, slot);
        return slot;
    }

    @Override
    public void add(Step step, Content content) {
        entries.put(keyOf(step, false), content.as(values));
    }

    @Override
    public void remove(Step step) {
        entries.remove(keyOf(step, true));
    }

    @Override
    public Object build() {
        entries.replaceAll((key, value) -> value instanceof Slot slot ? slot.value() : value);
        return JdkCollections.of(drafts.codec(), declared, entries);
    }
}
