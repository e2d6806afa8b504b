package dev.weir.json.apply;

import io.vavr.control.Option;
import java.util.Optional;

/** An {@code Option} or an {@code Optional}, which is no step of a path. */
record WrapperDraft(Object original, Slot content) implements Draft {
    @Override
    public Slot child(Step step) {
        return content.open().child(step);
    }

    @Override
    public void add(Step step, Content added) {
        content.open().add(step, added);
    }

    @Override
    public void remove(Step step) {
        content.open().remove(step);
    }

    @Override
    public Object build() {
        if (!content.isChanged()) {
            return original;
        }
        return original instanceof Optional ? Optional.ofNullable(content.value()) : Option.of(content.value());
    }
}
