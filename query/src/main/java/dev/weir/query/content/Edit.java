package dev.weir.query.content;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One step of a mutation. */
public sealed interface Edit {

    /** Returns what the edit makes of an entity, where null means that there is none. */
    @Nullable
    Weighed apply(@Nullable Weighed entity);

    /** Adds or replaces. */
    record Put(Region type, Weighed entity) implements Edit {
        @Override
        public Weighed apply(@Nullable Weighed old) {
            return type.merged(old, entity);
        }
    }

    /** Changes what is there. */
    record Update(UnaryOperator<Weighed> change) implements Edit {
        @Override
        public @Nullable Weighed apply(@Nullable Weighed entity) {
            return entity == null || entity.isDeletion() ? entity : change.apply(entity);
        }
    }

    /** Removes, and leaves nothing or a {@link Weighed#DELETION}. */
    record Remove(@Nullable Weighed trace) implements Edit {
        @Override
        public @Nullable Weighed apply(@Nullable Weighed ignored) {
            return trace;
        }
    }
}
