package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Views.Listing;
import io.vavr.control.Option;
import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.JTable;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.table.DefaultTableCellRenderer;

/** The files. A click on a heading sorts them, and a click on a star, or the space bar, pins one. */
@SuppressWarnings("serial") // Nothing serializes a widget.
final class FileTable extends JTable {
    private static final int[] WIDTHS = {30, 260, 300, 70, 90};

    private final FileTableModel model = new FileTableModel();
    private final Binder binder;
    private String emptyNote = "";

    FileTable(Binder binder) {
        this.binder = binder;
        setModel(model);
        setName("files");
        setFillsViewportHeight(true);
        setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        getTableHeader().setReorderingAllowed(false);
        layOutColumns();
        listen();
        binder.bind(Views.LISTING, this::show);
        binder.bind(FileTable::emptyNote, note -> {
            emptyNote = note;
            repaint();
        });
    }

    private static String emptyNote(App app) {
        if (!app.files().isEmpty()) {
            return "No file's name matches the search";
        }
        return switch (app.scan().status()) {
            case NONE -> "Choose a folder to see what takes its space";
            case RUNNING -> "Scanning…";
            case FAILED -> "This folder cannot be read";
            case DONE, CANCELLED -> "No files were found";
        };
    }

    private void layOutColumns() {
        for (int i = 0; i < WIDTHS.length; i++) {
            DefaultTableCellRenderer cells = Widgets.plainText(new DefaultTableCellRenderer());
            cells.setHorizontalAlignment(FileTableModel.columnAt(i)
                    .map(column -> column == Column.SIZE ? SwingConstants.RIGHT : SwingConstants.LEADING)
                    .getOrElse(SwingConstants.CENTER));
            getColumnModel().getColumn(i).setCellRenderer(cells);
            getColumnModel().getColumn(i).setPreferredWidth(WIDTHS[i]);
        }
        getColumnModel().getColumn(FileTableModel.PIN_COLUMN).setMaxWidth(WIDTHS[FileTableModel.PIN_COLUMN]);
    }

    private void listen() {
        getTableHeader().addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                FileTableModel.columnAt(columnAtPoint(click.getPoint()))
                        .forEach(column -> binder.send(new SortBy(column)));
            }
        });
        addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                if (columnAtPoint(click.getPoint()) == FileTableModel.PIN_COLUMN) {
                    togglePin(rowAtPoint(click.getPoint()));
                }
            }
        });
        registerKeyboardAction(event -> togglePin(getSelectedRow()), KeyStroke.getKeyStroke("SPACE"), WHEN_FOCUSED);
    }

    private void togglePin(int index) {
        rowAt(index).forEach(row -> binder.send(new TogglePin(row.asPin())));
    }

    private Option<FileRow> rowAt(int index) {
        return Option.when(index >= 0, () -> model.listing().rows().get(index));
    }

    private void show(Listing listing) {
        Option<FileRow> selected = rowAt(getSelectedRow());
        Rectangle sight = getVisibleRect();
        model.show(listing, sight.y / getRowHeight(), (sight.y + sight.height) / getRowHeight());

        // The selection follows its file, since rows move while a scan runs.
        int index = selected.map(model::indexOf).getOrElse(-1);
        if (index < 0) {
            clearSelection();
        } else {
            setRowSelectionInterval(index, index);
        }
        showOrder(listing.order());
    }

    private void showOrder(Order order) {
        for (int i = FileTableModel.PIN_COLUMN + 1; i < getColumnCount(); i++) {
            Column column = FileTableModel.columnAt(i).get();
            String title = column.title + (column != order.column() ? "" : order.descending() ? "  ▼" : "  ▲");
            var heading = getColumnModel().getColumn(i);
            if (!title.equals(heading.getHeaderValue())) {
                heading.setHeaderValue(title);
                getTableHeader().repaint();
            }
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (getRowCount() == 0) {
            Widgets.paintNote(graphics, this, emptyNote);
        }
    }
}
