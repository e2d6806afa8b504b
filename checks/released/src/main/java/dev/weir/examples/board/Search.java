package dev.weir.examples.board;

import static dev.weir.selectors.Memoize.weakMemoize;

import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Memoized;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Finds tasks by their text, whatever its case and accents.
 *
 * <p>Each column asks for the matches by itself, and the cache makes that one scan. The cache is the request's
 * own, so one visitor is never answered from another's search.
 */
final class Search {
    record Hits(Column column, List<String> ids) {}

    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");

    private final Memoized.Of2<Board, String, List<Task>> matches = weakMemoize(Search::scan);

    Mono<List<Hits>> find(Board board, String text) {
        return Flux.fromArray(Column.values())
                .concatMap(column -> CacheScope.unnamed().mono(() -> hits(column, matches.apply(board, text))))
                .collectList()
                .subscribeOn(Schedulers.boundedElastic()); // A full board is too much work for an event loop.
    }

    /** How often the board has been scanned. */
    long scans() {
        return matches.resultsCount();
    }

    private static Hits hits(Column column, List<Task> found) {
        return new Hits(
                column,
                found.stream()
                        .filter(task -> task.column() == column)
                        .map(Task::id)
                        .toList());
    }

    private static List<Task> scan(Board board, String text) {
        String wanted = folded(text.strip());
        return board.tasks().values().stream()
                .filter(task -> folded(task.text()).contains(wanted))
                .toList();
    }

    private static String folded(String text) {
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
        return ACCENTS.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
