package dev.weir.examples.board;

import dev.weir.spring.EventStream;
import dev.weir.store.StoreView;
import java.util.Arrays;
import java.util.List;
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
import reactor.core.publisher.Mono;

/** The routes. It holds only the reading half of the store, so every write goes through {@link Writes}. */
@RestController
@RequestMapping("/api")
final class BoardController {
    private final ActionReader actions = new ActionReader();
    private final StoreView<Board> store;
    private final Writes writes;
    private final Search search;
    private final Storage storage;

    BoardController(StoreView<Board> store, Writes writes, Search search, Storage storage) {
        this.store = store;
        this.writes = writes;
        this.search = search;
        this.storage = storage;
    }

    @PostMapping(path = "/actions", consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> act(ServerHttpRequest request) {
        return actions.read(request).flatMap(writes::submit).then(Mono.fromRunnable(storage::invalidate));
    }

    @GetMapping("/columns/{name}")
    EventStream oneColumn(@PathVariable("name") String name) {
        return column(columnNamed(name));
    }

    private EventStream column(Column column) {
        return EventStream.of(Columns.watch(store, column));
    }

    @GetMapping("/columns")
    EventStream allColumns() {
        return EventStream.merge(
                Arrays.stream(Column.values()).map(this::column).toArray(EventStream[]::new));
    }

    @GetMapping("/people")
    EventStream people() {
        return EventStream.of(store.select(People.ALL));
    }

    @GetMapping("/labels")
    EventStream labels() {
        return EventStream.of(store.select(Labels.ALL));
    }

    @GetMapping("/tasks")
    EventStream labelled(@RequestParam(name = "label", defaultValue = "") String label) {
        return EventStream.of(Labelled.watch(store, Fields.label("Watching ?label=", label)));
    }

    /** All on one connection, because a browser opens only six to a host. */
    @GetMapping("/board")
    EventStream everything() {
        return EventStream.merge(people(), labels(), allColumns());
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
