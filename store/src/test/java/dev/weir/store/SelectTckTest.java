package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;

import java.util.List;
import reactor.core.publisher.Flux;

public class SelectTckTest extends StreamVerification {
    @Override
    Flux<Long> streamOf(Store<Long, Long> store) {
        return store.select(createSelector((Long count) -> count, List::of).andThen(list -> list.get(0)));
    }
}
