package dev.weir.store;

import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/**
 * The reading half of a store, to hand to code that must not dispatch.
 *
 * <p>All its streams behave alike:
 *
 * <ul>
 *   <li>The first value is selected from {@link #state()} as you subscribe. Each later change follows, in commit order,
 *       with no gap and no repeat. A subscriber is never called concurrently or under the store's lock, and may
 *       dispatch.
 *   <li>A subscriber without demand holds only the newest value. It gets that when it asks, unless it is the value that
 *       it had last, on the thread that asks. Completion waits for that, and an error does not. An operator or a
 *       transport that prefetches queues values of its own.
 *   <li>A selector that throws or returns null ends its own streams with that error, and a subscriber that throws ends
 *       its own. Nothing else is affected.
 *   <li>Closing the store completes the stream. A later subscriber gets the last value and completion.
 * </ul>
 *
 * @param <S> the state
 */
public interface StoreView<S> {

    /** The current state. It never blocks, and still answers once the store is closed. */
    S state();

    /** Streams the state, and each different one after it. */
    default Flux<S> states() {
        return select(Function.identity());
    }

    /**
     * Streams what the function selects, whenever that changes by a {@link Selector}'s result check or else by the
     * {@linkplain Equality#standard() default rule}. The first value arrives on the subscribing thread, and later ones
     * on the thread that delivers the commit.
     */
    <R> Flux<R> select(Function<? super S, ? extends R> selector);

    /**
     * Like {@link #select(Function)}, but every signal arrives on the scheduler, and only the newest value waits for
     * it. A slow subscriber skips values and holds up nobody. The selector itself does not run there. If the scheduler
     * rejects a task, the stream fails with that.
     */
    <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler);
}
