package dev.weir.examples.board;

import dev.weir.selectors.Selector;
import dev.weir.store.StoreView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The routes. It holds only the reading half of the store, so every write goes through {@link Writes}. */
@RestController
@RequestMapping("/api")
final class BoardController {
    private static final Bundle<Event> EVERYTHING = new Bundle<>(
            Stream.<Selector<Board, ? extends Event>>concat(Stream.of(People.ALL, Labels.ALL), Columns.EACH.stream())
                    .toList());

    private final ActionReader actions = new ActionReader();
    private final StoreView<Board> store;
    private final Writes writes;
    private final EventStream events;
    private final Search search;
    private final Storage storage;

    BoardController(StoreView<Board> store, Writes writes, EventStream events, Search search, Storage storage) {
        this.store = store;
        this.writes = writes;
        this.events = events;
        this.search = search;
        this.storage = storage;
    }

    @PostMapping(path = "/actions", consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> act(ServerHttpRequest request) {
        return actions.read(request).flatMap(writes::submit).then(Mono.fromRunnable(storage::invalidate));
    }

    @GetMapping("/columns/{name}")
    Mono<Void> oneColumn(@PathVariable("name") String name, ServerWebExchange exchange) {
        return events.send(Columns.watch(store, columnNamed(name)).map(List::of), exchange);
    }

    @GetMapping("/columns")
    Mono<Void> allColumns(ServerWebExchange exchange) {
        return events.send(Columns.watchAll(store), exchange);
    }

    @GetMapping("/people")
    Mono<Void> people(ServerWebExchange exchange) {
        return events.send(store.select(People.ALL).map(List::of), exchange);
    }

    @GetMapping("/labels")
    Mono<Void> labels(ServerWebExchange exchange) {
        return events.send(store.select(Labels.ALL).map(List::of), exchange);
    }

    @GetMapping("/tasks")
    Mono<Void> labelled(@RequestParam(name = "label", defaultValue = "") String label, ServerWebExchange exchange) {
        return events.send(
                Labelled.watch(store, Fields.label("Watching ?label=", label)).map(List::of), exchange);
    }

    /** All on one connection, because a browser opens only six to a host. */
    @GetMapping("/board")
    Mono<Void> everything(ServerWebExchange exchange) {
        return events.send(EVERYTHING.watch(store), exchange);
    }

    @GetMapping("/search")
    Mono<List<Search.Hits>> search(@RequestParam(name = "text", defaultValue = "") String text) {
        if (text.isBlank() || text.codePointCount(0, text.length()) > Fields.MAX_TEXT) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST,
                    "Search: the text is blank or too long. Give ?text= with 1 to " + Fields.MAX_TEXT + " characters.");
        }
        return search.find(store.state(), text);
    }

    @GetMapping("/storage")
    Mono<List<Storage.SavedFile>> storage() {
        return storage.files();
    }

    private static Column columnNamed(String name) {
        return Arrays.stream(Column.values())
                .filter(column -> column.name().equals(name))
                .findAny()
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.NOT_FOUND,
                        "Watching a column: none has this name. Use one of " + List.of(Column.values()) + "."));
    }
}
