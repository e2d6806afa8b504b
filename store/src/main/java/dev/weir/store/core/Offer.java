package dev.weir.store.core;

import dev.weir.store.delivery.Origin;
import dev.weir.store.effects.Emitter;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Actions that have passed a {@link Replica}'s middleware, and are to take effect together or not at all. */
public final class Offer<A> {
    final List<A> actions;
    final Origin origin;
    final @Nullable Emitter emitter;
    private final Consumer<@Nullable Throwable> outcome;

    Offer(List<A> actions, Origin origin, @Nullable Emitter emitter, Consumer<@Nullable Throwable> outcome) {
        this.actions = actions;
        this.origin = origin;
        this.emitter = emitter;
        this.outcome = outcome;
    }

    /** An effect's run holds back its further output meanwhile, and has no caller to grow impatient. */
    public boolean isOutput() {
        return emitter != null;
    }

    /** False for the output of a run that has been cancelled or superseded. */
    public boolean isWanted() {
        return emitter == null || emitter.isWanted();
    }

    /** Tells whether committing the earlier offer could make this one unwanted. */
    public boolean yieldsTo(Offer<A> earlier) {
        return emitter != null && earlier.actions.stream().anyMatch(emitter::isSupersededBy);
    }

    /** Call it once, with the failure if there is one. It may run the user's code. */
    public void settle(@Nullable Throwable failure) {
        outcome.accept(failure);
    }
}
