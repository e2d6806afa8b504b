package dev.weir.examples.board;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import java.util.Comparator;
import java.util.List;

/** The labels in use, sorted, with the number of their tasks. */
record Labels(List<Use> labels) {
    record Use(String label, int count) {}

    static final Selector<Board, Labels> ALL =
            Indexes.BY_LABEL.over(Board::tasks).countEach().andThen(Labels::of);

    private static Labels of(Entities<String, Integer> counts) {
        return new Labels(counts.keys().stream()
                .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                .map(label -> new Use(label, counts.get(label).get()))
                .toList());
    }
}
