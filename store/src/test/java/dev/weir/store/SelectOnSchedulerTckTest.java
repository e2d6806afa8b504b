package dev.weir.store;

import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

public class SelectOnSchedulerTckTest extends StreamVerification {
    @Override
    Flux<Long> streamOf(Store<Long, Long> store) {
        return store.select(count -> count, Schedulers.parallel());
    }
}
