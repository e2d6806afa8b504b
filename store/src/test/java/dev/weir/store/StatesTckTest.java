package dev.weir.store;

import reactor.core.publisher.Flux;

public class StatesTckTest extends StreamVerification {
    @Override
    Flux<Long> streamOf(Store<Long, Long> store) {
        return store.states();
    }
}
