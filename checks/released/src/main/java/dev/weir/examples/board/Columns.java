package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.Entities;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.Selector;
import dev.weir.store.StoreView;
import java.util.List;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/**
 * One selector for each column. All the streams of a column share it, and an edit to another column costs them nothing.
 */
final class Columns {
    record Content(Column column, List<Task> tasks) {}

    private static final GroupedSelector<Board, Column, String, Task> GROUPS =
            selectEntities(Board::tasks).groupBy(Task::column);

    private static final CachedSelector<Board, Column, Content> CONTENT =
            createSelectorFamily(column -> GROUPS.group(column).andThen(tasks -> new Content(column, tasks.values())));

    private static final Selector<Board, Entities<Column, Content>> ALL = createSelector(
            Stream.of(Column.values()).map(CONTENT::bind).toList(), contents -> Entities.of(contents, Content::column));

    private Columns() {}

    static Flux<Content> watch(StoreView<Board> store, Column column) {
        return store.select(CONTENT.bind(column));
    }

    /**
     * Each value lists the columns that differ from what this subscriber has had. Merging three streams would instead
     * queue old values for a slow subscriber, and let a busy column starve the others.
     */
    static Flux<List<Content>> watchAll(StoreView<Board> store) {
        return store.select(ALL)
                .transform(Entities::changes)
                .map(changes -> Stream.concat(changes.added().stream(), changes.updated().stream())
                        .map(column -> changes.after().get(column).get())
                        .toList());
    }
}
