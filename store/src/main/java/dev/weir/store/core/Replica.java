package dev.weir.store.core;

import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.store.delivery.Contexts;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import dev.weir.store.effects.Emitter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;

/**
 * A store whose commits are ordered elsewhere. What would be dispatched becomes an {@link Offer}. One thread of the
 * orderer rehearses offers, and commits them once they are decided, so plugins and effects hear only of those.
 */
public final class Replica<S, A> {
    private final DefaultStore<S, A> store;
    private final Committer<S, A> committer;
    private final Delivery delivery;

    private Replica(DefaultStore<S, A> store) {
        this.store = store;
        this.committer = store.committer;
        this.delivery = store.delivery;
    }

    /**
     * Builds the store on this state. Unless the settings name a scheduler, it delivers on the bounded elastic one, so that
     * no subscriber holds up the orderer.
     *
     * @param orderer takes the offers of effects and middleware, on any thread, and must not throw
     */
    public static <S, A> Replica<S, A> start(StoreSettings<S, A> settings, S state, Consumer<Offer<A>> orderer) {
        Store.Builder<S, A> delivering =
                settings.delivery().scheduler() == null ? settings.deliverOn(Schedulers.boundedElastic()) : settings;
        return new Replica<>(((StoreSettings<S, A>) delivering).start(state, orderer));
    }

    /** By their classes, since one that has nothing to supply today would have at the next start. */
    static void requireNoSupplierOfState(Iterable<? extends Plugin<?, ?>> plugins) {
        for (Plugin<?, ?> plugin : plugins) {
            if (Arrays.stream(plugin.getClass().getMethods())
                    .anyMatch(method ->
                            method.getName().equals("initialState") && method.getDeclaringClass() != Plugin.class)) {
                throw new IllegalArgumentException(
                        "open: a plugin supplies a first state, but a replica starts from that of"
                                + " the others. Leave the plugin out, and give its state to the builder as the initial one.");
            }
        }
    }

    public Store<S, A> store() {
        return store;
    }

    /** Passes the actions through the middleware, on this thread, and throws what that does. */
    public Offer<A> offer(List<A> actions, MonoSink<Void> caller) {
        committer.requireUsable("submit");
        if (!delivery.backlog.hasRoom()) {
            throw new DispatchRefusedException("submit: the backlog of undelivered commits is full, so nothing changed."
                    + " Move slow subscribers to select(selector, scheduler), or raise maxBacklog.");
        }
        Origin origin = delivery.currentOrigin();
        Origin withContext =
                Contexts.arePropagated() ? origin.with(origin.context().putAll(caller.contextView())) : origin;
        return new Offer<>(store.passedByMiddleware(actions), withContext, null, failure -> answer(caller, failure));
    }

    public static void answer(MonoSink<Void> caller, @Nullable Throwable failure) {
        if (failure == null) {
            caller.success();
        } else {
            caller.error(failure);
        }
    }

    public void requireOutsideReducer(String operation) {
        delivery.lock.requireNotHeld(operation);
    }

    /** Whether delivery has kept up well enough for more commits. */
    public boolean hasRoom() {
        return delivery.throttle.hasRoom();
    }

    /** What the offer makes of this state. It commits nothing. */
    public Rehearsal<S, A> rehearse(S state, Offer<A> offer) {
        Rehearsal<S, A> rehearsal = new Rehearsal<>(state);
        committer.exclusively((reducer, plugins) -> rehearsal.run(offer.actions, reducer, plugins));
        return rehearsal;
    }

    /** Makes a rehearsal that began at the live state count, whatever has become of the offer's effect since. */
    public void conclude(Offer<A> offer, Rehearsal<S, A> rehearsal) {
        if (rehearsal.failure() == null) {
            committer.commitDecided(rehearsal::playOn, new Decided(offer.origin, offer.emitter));
        } else {
            committer.exclusively(
                    (reducer, plugins) -> rehearsal.showRefusal(delivery.probe(), Emitter.runOf(offer.emitter)));
        }
    }

    /** Commits what others have decided. */
    public void replace(S state) {
        committer.commitDecided(draft -> draft.replace(state), new Decided(Origin.NOBODY, null));
    }

    /** The error handler hears of it on the delivering thread. */
    public void report(Throwable failure) {
        delivery.execute(() -> delivery.report(failure));
    }

    private record Decided(Origin origin, @Nullable Emitter emitter) implements Emitter {
        @Override
        public boolean isWanted() {
            return true;
        }

        @Override
        public void onCommitted() {
            if (emitter != null) {
                emitter.onCommitted();
            }
        }
    }
}
