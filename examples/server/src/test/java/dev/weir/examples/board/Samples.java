package dev.weir.examples.board;

import java.util.List;

final class Samples {
    private Samples() {}

    /** What a task shows until it is assigned or labelled. */
    static Card plainCard(String id, String text, Column column) {
        return new Card(id, text, column, null, List.of());
    }
}
