package dev.weir.examples.board;

import dev.weir.persistence.Persistence;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** The board's folder, and the steps from each schema that it has ever had. */
final class SavedBoard {
    private SavedBoard() {}

    static Persistence<Board> open(Path folder) {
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
