package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment.Run;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/**
 * A model's rows. Swing wants a model to agree with each event as it is fired, and a row sorter reads it then. So between
 * the events of one change this is the start of the new list, and the rest of the old one.
 */
final class SteppedRows<V> extends AbstractList<V> {
    private List<V> head = List.of();
    private List<V> tail = List.of();
    private int headEnd;
    private int tailStart;

    void showUpTo(Run run, List<V> before, List<V> after) {
        head = after;
        headEnd = run.end();
        tail = before;
        tailStart = run.oldEnd();
    }

    void show(List<V> rows) {
        head = rows;
        headEnd = rows.size();
        tail = List.of();
        tailStart = 0;
    }

    @Override
    public V get(int index) {
        return Objects.checkIndex(index, size()) < headEnd ? head.get(index) : tail.get(index - headEnd + tailStart);
    }

    @Override
    public int size() {
        return headEnd + tail.size() - tailStart;
    }
}
