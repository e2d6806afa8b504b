package dev.weir.examples.desktop;

import java.util.Comparator;

/** How the table is sorted. */
record Order(Column column, boolean descending) {
    Order afterClickOn(Column clicked) {
        return new Order(clicked, clicked == column ? !descending : clicked == Column.SIZE);
    }

    /** No two rows tie, so every scan gives the same order. */
    Comparator<FileRow> comparator() {
        Comparator<FileRow> ascending = column == Column.SIZE
                ? Comparator.comparingLong(FileRow::bytes)
                : Comparator.comparing(column::textOf, String.CASE_INSENSITIVE_ORDER);
        return (descending ? ascending.reversed() : ascending).thenComparing(FileRow::path);
    }
}
