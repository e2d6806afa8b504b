package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.createSelector;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.store.StoreView;
import java.util.List;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/**
 * Several views in one stream. Merging their streams would instead queue old values for a slow subscriber, and let a busy
 * view starve the others.
 */
final class Bundle<E extends Event> {
    private final Selector<Board, Entities<Object, E>> all;

    Bundle(List<? extends Selector<Board, ? extends E>> views) {
        all = createSelector(views, (List<E> events) -> Entities.of(events, Event::topic));
    }

    /** Each value lists the views that differ from what this subscriber has had. */
    Flux<List<E>> watch(StoreView<Board> store) {
        return store.select(all)
                .transform(Entities::changes)
                .map(changes -> Stream.concat(changes.added().stream(), changes.updated().stream())
                        .map(topic -> changes.after().get(topic).get())
                        .toList());
    }
}
