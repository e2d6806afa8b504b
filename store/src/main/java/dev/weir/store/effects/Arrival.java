package dev.weir.store.effects;

import dev.weir.store.StoreMonitor;
import dev.weir.store.delivery.Commit;
import dev.weir.store.delivery.Origin;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An action on its way into an effect. Unlike its {@link Commit}, it keeps no state alive, and no earlier run.
 *
 * @param emittedBy the effect whose output it is
 * @param unwrap gives the action as the author of a wrapped feature knows it
 */
record Arrival(
        Object action,
        long commit,
        boolean queued,
        Origin origin,
        StoreMonitor.@Nullable EffectStats emittedBy,
        Function<Object, Object> unwrap) {

    static Arrival of(Object action, Commit commit, Function<Object, Object> unwrap) {
        Origin origin = commit.origin();
        StoreMonitor.Run run = origin.run();
        return run == null
                ? new Arrival(action, commit.number(), commit.queued(), origin, null, unwrap)
                : new Arrival(
                        action,
                        commit.number(),
                        commit.queued(),
                        new Origin(origin.context(), null, origin.chain()),
                        run.effect(),
                        unwrap);
    }

    String type() {
        return unwrap.apply(action).getClass().getName();
    }
}
