package dev.weir.store;

import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import reactor.core.publisher.Flux;

/**
 * The Reactive Streams TCK wants a stream of exactly n elements, and a store's stream skips what has no demand. So the
 * counter here moves on only as its subscriber gets each value. Demand and cancellation reach the store untouched.
 */
abstract class StreamVerification extends PublisherVerification<Long> {

    StreamVerification() {
        super(new TestEnvironment(20_000, 50, 10), 1_000);
    }

    abstract Flux<Long> streamOf(Store<Long, Long> store);

    @Override
    public Publisher<Long> createPublisher(long elements) {
        if (elements == 0) {
            // A store's stream always has a first value, so the nearest thing is a closed store's without it.
            Store<Long, Long> closed = Store.create(1L, Long::sum);
            closed.close();
            return streamOf(closed).ignoreElements();
        }
        return Flux.defer(() -> {
            Store<Long, Long> store = Store.create(1L, Long::sum);
            return streamOf(store).doOnNext(value -> {
                if (value < elements) {
                    store.dispatch(1L);
                } else {
                    store.close();
                }
            });
        });
    }

    @Override
    public Publisher<Long> createFailedPublisher() {
        return Store.<Long, Long>create(0L, Long::sum).select(zero -> 1 / zero);
    }
}
