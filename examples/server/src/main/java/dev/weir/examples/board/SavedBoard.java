package dev.weir.examples.board;

import dev.weir.persistence.Persistence;
import dev.weir.store.Store;
import java.nio.file.Path;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.scheduler.Schedulers;
import tools.jackson.databind.JsonNode;

/**
 * The store in a folder, with the steps from each schema that it has ever had. Spring closes it after the web server has
 * stopped, and that saves what is left.
 */
@Configuration(proxyBeanMethods = false)
final class SavedBoard {
    @Bean
    Store<Board, Action> store(Persistence<Board> saved) {
        return Store.builder(Board.EMPTY, Rules.REDUCER)
                .plugin(saved)
                .deliverOn(Schedulers.parallel()) // An event loop that dispatches runs only the reducer.
                .build();
    }

    @Bean
    Writes writes(Store<Board, Action> store, Persistence<Board> saved) {
        return Writes.saving(store, saved.flush());
    }

    @Bean
    Persistence<Board> saved(Path folder) {
        return Persistence.builder(folder, Board.class)
                .version(2)
                .migration(1, SavedBoard::addPeopleAndLabels)
                .open();
    }

    private static JsonNode addPeopleAndLabels(JsonNode board) {
        for (JsonNode row : board.path("tasks")) {
            row.required("value").asObject().putNull("assignee").putArray("labels");
        }
        board.asObject().putArray("people");
        return board;
    }
}
