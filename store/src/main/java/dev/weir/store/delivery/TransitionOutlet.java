package dev.weir.store.delivery;

import reactor.core.CoreSubscriber;
import reactor.core.Exceptions;

/** The stream of transitions, which fails sooner than skip one. */
final class TransitionOutlet extends Outlet {
    private final int buffer;

    TransitionOutlet(Delivery delivery, CoreSubscriber<Object> subscriber, int buffer) {
        super(delivery, subscriber, null);
        this.buffer = buffer;
    }

    void offer(Object transition) {
        if (direct) {
            emit(transition);
            return;
        }
        boolean overflow;
        boolean mine;
        synchronized (this) {
            overflow = waiting.size() - requested >= buffer;
            mine = !overflow && enqueue(transition);
        }
        if (overflow) {
            finish(Exceptions.failWithOverflow("transitions: the subscriber fell more than " + buffer
                    + " transitions behind. Request them sooner, or raise StoreBuilder.transitionBuffer."));
        } else if (mine) {
            emitWaiting();
        }
    }
}
