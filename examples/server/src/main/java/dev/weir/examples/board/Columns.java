package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.createSelectorFamily;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.store.StoreView;
import java.util.List;
import reactor.core.publisher.Flux;

/**
 * One selector for each column. All the streams of a column share it, and an edit to another column costs them nothing.
 */
final class Columns {
    record Content(Column column, List<Card> tasks) {}

    private static final GroupedSelector<Board, Column, String, Card> GROUPS = Card.ALL.groupBy(Card::column);

    private static final CachedSelector<Board, Column, Content> CONTENT =
            createSelectorFamily(column -> GROUPS.group(column).andThen(cards -> new Content(column, cards.values())));

    private Columns() {}

    static Flux<Content> watch(StoreView<Board> store, Column column) {
        return store.select(CONTENT.bind(column));
    }
}
