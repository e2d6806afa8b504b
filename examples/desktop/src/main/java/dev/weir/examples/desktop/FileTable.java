package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.disk.Text;
import dev.weir.selectors.Entities;
import dev.weir.swing.BoundTable;
import dev.weir.swing.SwingBinder;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JTable;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.table.DefaultTableCellRenderer;

/** The files. A click on a heading sorts them, and a click on a star, or the space bar, pins one. */
@SuppressWarnings("serial") // Nothing serializes a widget.
final class FileTable extends JTable {
    /** The stars stand before these. */
    private static final List<Column> COLUMNS = List.of(Column.values());

    private static final int[] WIDTHS = {30, 260, 300, 70, 90};

    private final SwingBinder<App, Action> binder;
    private final BoundTable<Path, FileRow> rows;
    private Entities<Path, App.Pin> pins = Entities.empty();
    private String emptyNote = "";

    FileTable(SwingBinder<App, Action> binder) {
        this.binder = binder;
        rows = binder.bindTable(this, Views.LISTING, FileRow::path)
                .column("", String.class, file -> pins.containsKey(file.path()) ? "★" : "☆");
        COLUMNS.forEach(column -> rows.column(column.title, String.class, file -> Text.safe(column.textOf(file))));
        setName("files");
        setFillsViewportHeight(true);
        setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        getTableHeader().setReorderingAllowed(false);
        layOutColumns();
        listen();
        binder.bind(Views.ORDER, this::showOrder);
        binder.bind(Views.PINS, next -> {
            pins = next;
            repaint();
        });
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
            case FAILED -> "The folder cannot be read";
            case DONE, CANCELLED -> "No files were found";
        };
    }

    private void layOutColumns() {
        for (int i = 0; i < WIDTHS.length; i++) {
            DefaultTableCellRenderer cells = Widgets.plainText(new DefaultTableCellRenderer());
            cells.setHorizontalAlignment(
                    i == 0
                            ? SwingConstants.CENTER
                            : COLUMNS.get(i - 1) == Column.SIZE ? SwingConstants.RIGHT : SwingConstants.LEADING);
            getColumnModel().getColumn(i).setCellRenderer(cells);
            getColumnModel().getColumn(i).setPreferredWidth(WIDTHS[i]);
        }
        getColumnModel().getColumn(0).setMaxWidth(WIDTHS[0]);
    }

    private void listen() {
        getTableHeader().addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                int index = columnAtPoint(click.getPoint());
                if (index > 0) {
                    binder.dispatch(new SortBy(COLUMNS.get(index - 1)));
                }
            }
        });
        addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                if (columnAtPoint(click.getPoint()) == 0) {
                    togglePin(rowAtPoint(click.getPoint()));
                }
            }
        });
        registerKeyboardAction(event -> togglePin(getSelectedRow()), KeyStroke.getKeyStroke("SPACE"), WHEN_FOCUSED);
    }

    private void togglePin(int index) {
        if (index >= 0) {
            binder.dispatch(new TogglePin(rows.rowAt(index).asPin()));
        }
    }

    private void showOrder(Order order) {
        for (Column column : COLUMNS) {
            String arrow = column != order.column() ? "" : order.descending() ? "  ▼" : "  ▲";
            getColumnModel().getColumn(1 + COLUMNS.indexOf(column)).setHeaderValue(column.title + arrow);
        }
        getTableHeader().repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (getRowCount() == 0) {
            Widgets.paintNote(graphics, this, emptyNote);
        }
    }
}
