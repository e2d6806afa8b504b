package dev.weir.store.feed;

import dev.weir.store.Effect;
import dev.weir.store.StoreView;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.util.context.Context;

/** An effect that a library makes to keep a value in the state. It brings its name, for when the user gives none. */
public record Feed<S, A>(String name, Effect<S, A> pipeline) implements Effect<S, A> {

    @Override
    public Publisher<? extends A> apply(Flux<A> actions, StoreView<S> store) {
        return pipeline.apply(actions, store);
    }

    /**
     * Within an effect's pipeline, signals when a plugin that refused its last action would now let that through, as
     * after a history is unlocked. Signals come on the delivering thread, and need unbounded demand.
     */
    public static Flux<Boolean> reopenings() {
        return Flux.deferContextual(
                context -> context.<Flux<Boolean>>getOrEmpty(Feed.class).orElse(Flux.empty()));
    }

    /** The store's side of {@link #reopenings}. */
    public static Context withReopenings(Context pipelines, Flux<Boolean> reopenings) {
        return pipelines.put(Feed.class, reopenings);
    }
}
