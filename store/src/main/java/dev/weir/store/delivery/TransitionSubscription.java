package dev.weir.store.delivery;

import dev.weir.store.Transition;
import java.util.List;
import reactor.core.CoreSubscriber;
import reactor.core.Exceptions;

/** The stream of transitions, which fails sooner than skip one. */
final class TransitionSubscription extends StreamSubscription implements CommitListener {
    private final int buffer;

    TransitionSubscription(Delivery delivery, CoreSubscriber<Object> subscriber, int buffer) {
        super(delivery, subscriber, null);
        this.buffer = buffer;
    }

    @Override
    public void onCommit(List<? extends Transition<?, ?>> transitions) {
        transitions.forEach(this::offer);
    }

    @Override
    public void onEnd() {
        complete();
    }

    private void offer(Object transition) {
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
                    + " transitions behind. Request them sooner, or raise Store.Builder.transitionBuffer."));
        } else if (mine) {
            emitWaiting();
        }
    }
}
