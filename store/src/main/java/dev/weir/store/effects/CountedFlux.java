package dev.weir.store.effects;

import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * An effect's output whose length is known beforehand, as that of a {@code Mono} is. Its run can therefore end with the
 * commit of the last action, while any other stream tells only afterwards that it has no more.
 */
public final class CountedFlux<A> extends Flux<A> {
    private final Flux<A> source;
    private final int most;

    public CountedFlux(Flux<A> source, int most) {
        this.source = source;
        this.most = most;
    }

    /** The most actions that the output can have, or -1 if that is unknown. */
    static int lengthOf(Publisher<?> output) {
        if (output instanceof CountedFlux<?> counted) {
            return counted.most;
        }
        return output instanceof Mono ? 1 : -1;
    }

    /** Maps an output, and keeps what is known of its length. */
    static Publisher<Object> mapped(Publisher<?> output, Function<Object, Object> function) {
        if (output instanceof Mono<?> one) {
            return one.map(function);
        }
        return new CountedFlux<>(Flux.from(output).map(function), lengthOf(output));
    }

    @Override
    public void subscribe(CoreSubscriber<? super A> subscriber) {
        source.subscribe(subscriber);
    }
}
