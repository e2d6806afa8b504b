package dev.weir.json.apply;

import dev.weir.json.binding.JsonShape;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** A value of a sealed type. Once its "type" has been replaced, fields can go, and those of the new class can come. */
final class SealedDraft implements Draft {
    private final Drafts drafts;
    private final JavaType declared;
    private final JsonShape.Fields first;
    private final FixedDraft asItWas;
    private final Slot tag;
    private final Map<String, Slot> fields = new HashMap<>();

    SealedDraft(Drafts drafts, JavaType declared, JsonShape.Fields shape, FixedDraft asItWas) {
        this.drafts = drafts;
        this.declared = declared;
        this.first = shape;
        this.asItWas = asItWas;
        this.tag = drafts.slot(drafts.codec().partOf(drafts.codec().mapper().constructType(String.class)), shape.tag());
        asItWas.names().forEach(name -> fields.put(name, asItWas.slots().get(fields.size())));
    }

    private JsonShape.Fields shape() {
        return tag.isChanged()
                ? drafts.codec()
                        .shapeTagged(declared, String.valueOf(tag.value()))
                        .getOrElseThrow(Unreachable::new)
                : first;
    }

    @Override
    public Slot child(Step step) {
        Slot slot = step.name().equals(JsonShape.Fields.TAG) ? tag : fields.get(step.name());
        if (slot == null) {
            throw new Unreachable();
        }
        return slot;
    }

    @Override
    public void add(Step step, Content content) {
        JsonShape.Fields shape = shape();
        int index = shape.indexOf(step.name());
        Unreachable.unless(index >= 0);
        Slot slot = drafts.slot(shape.fields().get(index).part(), null);
        slot.set(content);
        fields.put(step.name(), slot);
    }

    @Override
    public void remove(Step step) {
        Unreachable.unless(fields.remove(step.name()) != null);
    }

    @Override
    public Object build() {
        JsonShape.Fields shape = shape();
        Unreachable.unless(fields.size() == shape.fields().size());
        @Nullable Object[] values = new Object[fields.size()];
        boolean isChanged = tag.isChanged();
        for (int i = 0; i < values.length; i++) {
            JsonShape.Field field = shape.fields().get(i);
            Slot slot = child(new Step(field.name(), null));
            Unreachable.unless(slot.part.equals(field.part()));
            values[i] = slot.value();
            isChanged |= slot.isChanged() || !asItWas.slots().contains(slot);
        }
        return isChanged ? drafts.assemble(shape, values) : asItWas.original();
    }
}
