package dev.weir.store.core;

import dev.weir.store.Plugin;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import dev.weir.store.effects.Emitter;
import java.util.List;
import java.util.function.Consumer;

/** A replica's gate: it commits no action, but hands each to whoever decides their order. */
record Relay<S, A>(Committer<S, A> committer, Delivery delivery, Consumer<Offer<A>> orderer) implements Gate<S, A> {

    @Override
    public void commit(A action) {
        commitAll(List.of(action));
    }

    /** The dispatcher is gone by the time of a refusal, so the error handler hears of it. */
    @Override
    public void commitAll(List<A> actions) {
        committer.requireUsable("dispatch");
        Origin origin = delivery.currentOrigin();
        orderer.accept(new Offer<>(actions, origin, null, failure -> {
            if (failure != null) {
                delivery.report(origin, failure);
            }
        }));
    }

    @Override
    public void commitOutput(A action, Emitter emitter) {
        orderer.accept(new Offer<>(List.of(action), emitter.origin(), emitter, emitter.handOver()));
    }

    @Override
    public void atomically(Consumer<Plugin.Control<S, A>> work) {
        committer.atomically(control -> {
            S before = control.live();
            work.accept(control);
            if (control.live() != before) {
                throw new IllegalStateException("Plugin.Control.replace: this store is a replica, whose state must stay"
                        + " that of the others, so nothing changed. Submit an action instead.");
            }
        });
    }
}
