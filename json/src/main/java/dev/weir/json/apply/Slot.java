package dev.weir.json.apply;

import dev.weir.json.binding.Part;
import dev.weir.selectors.equality.StandardEquality;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/** One place of the value that is being patched. */
final class Slot {
    final Part part;

    /** What stood here when the slot was made. */
    final @Nullable Object original;

    private final Drafts drafts;
    private @Nullable Object value;
    private @Nullable Draft draft;

    Slot(Drafts drafts, Part part, @Nullable Object value) {
        this.drafts = drafts;
        this.part = part;
        this.original = value;
        this.value = value;
    }

    /** For the items inside the object that names their collection's kind. They have no form of their own. */
    static Slot around(Drafts drafts, Draft items, Object collection) {
        Slot slot = new Slot(drafts, new Formless(), collection);
        slot.draft = items;
        return slot;
    }

    private record Formless() implements Part {
        @Override
        public void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
            throw new Unreachable();
        }

        @Override
        public Object read(JsonParser in, DeserializationContext context) {
            throw new Unreachable();
        }
    }

    Draft open() {
        if (draft == null) {
            draft = drafts.of(part, value);
        }
        return draft;
    }

    @Nullable
    Object value() {
        if (draft != null) {
            value = draft.build();
            draft = null;
        }
        return value;
    }

    void set(Content content) {
        value = content.as(part);
        draft = null;
    }

    boolean isChanged() {
        return !StandardEquality.test(original, value());
    }
}
