package dev.weir.store.effects;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.Overlap;
import dev.weir.store.delivery.CommitListener;
import java.util.function.BiFunction;
import org.reactivestreams.Publisher;
import reactor.core.Exceptions;

/** An effect as the user described it, from which each store makes a running one. */
@FunctionalInterface
public interface EffectSpec<S, A> {

    /** Makes the effect, which may hold up to {@code buffer} actions. */
    CommitListener create(EffectHost<S, A> host, int buffer);

    static <S, A, T extends A> EffectSpec<S, A> of(
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        Require.notNull(type, "effect", "the action class");
        Require.notNull(overlap, "effect", "the overlap");
        Require.notNull(handler, "effect", "the handler");
        return (host, buffer) -> new HandlerEffect<S, A>(host, buffer, type, overlap, Erased.cast(handler));
    }

    static <S, A> EffectSpec<S, A> of(Effect<S, A> effect) {
        Require.notNull(effect, "effect", "the effect");
        return (host, buffer) -> new PipelineEffect<>(host, buffer, effect);
    }

    /** The report for an action that an effect had no room for. */
    static RuntimeException unhandled(Object action, int buffer) {
        return Exceptions.failWithOverflow(
                "effect: an action of " + action.getClass().getName()
                        + " was left unhandled: it came when the effect had " + buffer
                        + " others, or it was waiting when the effect's pipeline ended. Make the effect quicker, raise effectBuffer,"
                        + " or catch errors inside its flatMap.");
    }
}
