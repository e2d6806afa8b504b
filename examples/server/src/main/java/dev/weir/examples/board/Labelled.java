package dev.weir.examples.board;

import dev.weir.selectors.GroupedSelector;
import dev.weir.store.StoreView;
import java.util.List;
import reactor.core.publisher.Flux;

/** The tasks that have one label, from all columns. */
record Labelled(String label, List<Card> tasks) {
    private static final GroupedSelector<Board, String, String, Card> GROUPS = Card.ALL.groupByEach(Card::labels);

    /** The streams of all labels share one index, and an edit wakes only those of its task's labels. */
    static Flux<Labelled> watch(StoreView<Board> store, String label) {
        return store.select(GROUPS.group(label)).map(cards -> new Labelled(label, cards.values()));
    }
}
