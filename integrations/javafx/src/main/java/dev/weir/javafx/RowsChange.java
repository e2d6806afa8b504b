package dev.weir.javafx;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.sorting.Alignment.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;

/** One change of a {@link BoundRows}. The removed rows are views of the old list, where JavaFX's builder would copy them. */
final class RowsChange<V> extends ListChangeListener.Change<V> {
    /** A sorted or filtered list goes over all its rows for each part. */
    private static final int MAX_RUNS = 1_000;

    private static final int[] NO_PERMUTATION = {};

    private record Part(int from, int to, int oldFrom, int oldTo) {}

    private final List<Part> parts = new ArrayList<>();
    private final List<V> before;
    private final int[] permutation;
    private int current = -1;

    RowsChange(ObservableList<V> list, List<V> before, Alignment changes) {
        super(list);
        this.before = before;
        boolean asOne = changes.onlyReorders() || changes.runs().size() > MAX_RUNS;
        for (Run run : changes.runs()) {
            Part last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
            if (last != null && (asOne || last.to == run.index())) {
                parts.set(parts.size() - 1, new Part(last.from, run.end(), last.oldFrom, run.oldEnd()));
            } else {
                parts.add(new Part(run.index(), run.end(), run.oldIndex(), run.oldEnd()));
            }
        }
        permutation = changes.onlyReorders()
                ? IntStream.range(parts.get(0).from, parts.get(0).to)
                        .map(changes::follow)
                        .toArray()
                : NO_PERMUTATION;
    }

    private Part part() {
        if (current < 0 || current >= parts.size()) {
            throw new IllegalStateException("Reading a list's change: it is at no part. Call next() first.");
        }
        return parts.get(current);
    }

    @Override
    public boolean next() {
        if (current + 1 == parts.size()) {
            return false;
        }
        current++;
        return true;
    }

    @Override
    public void reset() {
        current = -1;
    }

    @Override
    public int getFrom() {
        return part().from;
    }

    @Override
    public int getTo() {
        return part().to;
    }

    @Override
    public List<V> getRemoved() {
        Part part = part();
        return permutation.length > 0
                ? List.of()
                : Collections.unmodifiableList(before.subList(part.oldFrom, part.oldTo));
    }

    @Override
    protected int[] getPermutation() {
        return permutation;
    }

    /** Leaves the rows out. */
    @Override
    public String toString() {
        return (permutation.length > 0 ? "Permuted " : "Changed ") + parts;
    }
}
