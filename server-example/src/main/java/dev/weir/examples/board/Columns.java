package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.store.StoreView;
import java.util.List;
import reactor.core.publisher.Flux;

/** One selector for each column. All the streams of a column share it, and an edit to another column costs them nothing. */
final class Columns {
    record Content(Column column, List<Task> tasks) {}

    private static final GroupedSelector<Board, Column, String, Task> GROUPS =
            selectEntities(Board::tasks).groupBy(Task::column);

    private static final CachedSelector<Board, Column, Content> CONTENT =
            createSelectorFamily(column -> GROUPS.group(column).andThen(tasks -> new Content(column, tasks.values())));

    private Columns() {}

    static Flux<Content> watch(StoreView<Board> store, Column column) {
        return store.select(CONTENT.bind(column));
    }

    static Flux<Content> watchAll(StoreView<Board> store) {
        // By default flatMap would queue 32 old values of each column for a slow subscriber.
        int prefetch = 1;
        Column[] columns = Column.values();
        return Flux.fromArray(columns).flatMap(column -> watch(store, column), columns.length, prefetch);
    }
}
