package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.delivery.StackReserve;
import java.util.function.Predicate;
import reactor.core.publisher.Mono;

/** Dispatches a request and awaits its reply, through any store's public methods. */
public final class Replies {
    private Replies() {}

    public static <A, R extends A> Mono<R> await(
            Store<?, A> store, A request, Class<R> replyType, Predicate<? super R> isReply) {
        Require.notNull(request, "ask", "the request");
        Require.notNull(replyType, "ask", "the reply's class");
        Require.notNull(isReply, "ask", "the test");
        Mono<R> reply = store.transitions()
                .mapNotNull(transition -> transition.action().getOrNull())
                .ofType(replyType)
                .filter(isReply)
                .next()
                .switchIfEmpty(Mono.error(() -> new IllegalStateException("ask: the store closed before a "
                        + replyType.getName() + " came. Await the reply before you close the store.")));
        Mono<Boolean> dispatched = Mono.defer(() -> {
            try {
                store.dispatch(request);
                return Mono.just(true);
            } catch (Throwable failure) {
                // Reactor would throw a fatal one, and leave the listener subscribed.
                return Mono.error(failure);
            }
        });
        // The zip subscribes in this order, and gives the reply only once the dispatch has returned.
        return Mono.zip(reply, dispatched, (answer, done) -> answer).doFirst(StackReserve::require);
    }
}
