package dev.weir.store.delivery;

import reactor.core.CoreSubscriber;
import reactor.core.Exceptions;

/** The stream of transitions, which fails sooner than skip one. */
final class TransitionSubscription extends StreamSubscription implements CommitListener {
    private final int buffer;

    /** Until the subscriber has had its chance to request, what waits is the store's backlog and no overflow. */
    private boolean subscribed;

    TransitionSubscription(Delivery delivery, CoreSubscriber<Object> subscriber, int buffer) {
        super(delivery, subscriber, null);
        this.buffer = buffer;
    }

    @Override
    public void onCommit(Commit commit) {
        commit.transitions().forEach(this::offer);
    }

    @Override
    public void onEnd() {
        complete();
    }

    void onSubscribed() {
        boolean overflow;
        synchronized (this) {
            subscribed = true;
            countInBacklog((int) Math.min(waiting.size(), requested));
            overflow = waiting.size() - requested > buffer;
        }
        if (overflow) {
            overflow();
        }
    }

    private void offer(Object transition) {
        if (direct) {
            emit(transition);
            return;
        }
        boolean overflow;
        boolean mine;
        synchronized (this) {
            overflow = subscribed && waiting.size() - requested >= buffer;
            mine = !overflow && enqueue(transition);
            if (!subscribed) {
                countInBacklog(waiting.size());
            }
        }
        if (overflow) {
            overflow();
        } else if (mine) {
            emitWaiting();
        }
    }

    private void overflow() {
        finish(Exceptions.failWithOverflow("transitions: the subscriber fell more than " + buffer
                + " transitions behind. Request them sooner, or raise Store.Builder.transitionBuffer."));
    }
}
