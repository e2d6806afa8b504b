package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Views.Listing;
import dev.weir.examples.disk.Text;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.List;
import javax.swing.table.AbstractTableModel;

/** The table's rows. It copies nothing, and tells the table only of the rows in sight that now look different. */
@SuppressWarnings("serial") // Nothing serializes a widget.
final class FileTableModel extends AbstractTableModel {
    /** It stands before the columns that can be sorted. */
    static final int PIN_COLUMN = 0;

    private static final List<Column> COLUMNS = List.of(Column.values());

    private Listing listing = Views.LISTING.apply(App.EMPTY);

    static Option<Column> columnAt(int index) {
        return Option.when(index > PIN_COLUMN, () -> COLUMNS.get(index - 1));
    }

    Listing listing() {
        return listing;
    }

    /** A row that is out of sight is painted afresh when it scrolls in, so only the others are compared. */
    @SuppressWarnings("ReferenceEquality") // A row that has not changed is the same instance.
    void show(Listing next, int firstInSight, int lastInSight) {
        Listing old = listing;
        listing = next;
        int before = old.rows().size();
        int after = next.rows().size();
        if (after > before) {
            fireTableRowsInserted(before, after - 1);
        } else if (after < before) {
            fireTableRowsDeleted(after, before - 1);
        }
        for (int i = firstInSight; i <= lastInSight && i < Math.min(before, after); i++) {
            FileRow row = next.rows().get(i);
            if (row != old.rows().get(i) || next.isPinned(row) != old.isPinned(row)) {
                fireTableRowsUpdated(i, i);
            }
        }
    }

    /** Negative if the row is no longer listed. */
    int indexOf(FileRow row) {
        return Collections.binarySearch(listing.rows(), row, listing.order().comparator());
    }

    @Override
    public int getRowCount() {
        return listing.rows().size();
    }

    @Override
    public int getColumnCount() {
        return COLUMNS.size() + 1;
    }

    @Override
    public String getColumnName(int index) {
        return columnAt(index).map(column -> column.title).getOrElse("");
    }

    @Override
    public String getValueAt(int rowIndex, int columnIndex) {
        FileRow row = listing.rows().get(rowIndex);
        return columnAt(columnIndex)
                .map(column -> Text.safe(column.textOf(row)))
                .getOrElse(listing.isPinned(row) ? "★" : "☆");
    }
}
