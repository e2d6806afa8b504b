package dev.weir.desktop;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.swing.BoundTable;
import dev.weir.swing.SwingBinder;
import java.awt.BorderLayout;
import java.awt.event.InputMethodEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.RowFilter;
import javax.swing.RowSorter;
import javax.swing.SortOrder;
import javax.swing.event.TableModelEvent;
import javax.swing.table.TableModel;
import javax.swing.table.TableRowSorter;

final class SwingForm implements Form {
    final JTable table = new JTable();
    final SwingBinder<Desk, Change> ui;

    private final JFrame frame = new JFrame();
    private final JTextField field = new JTextField(14);
    private final JCheckBox box = new JCheckBox("Checked");
    private final JComboBox<String> choice = new JComboBox<>();
    private final JButton button;
    private final BoundTable<Integer, Row> rows;
    private final List<Row> replica;
    private int events;
    private int keys;

    SwingForm(Function<JComponent, SwingBinder<Desk, Change>> binder) {
        JPanel root = new JPanel(new BorderLayout());
        ui = binder.apply(root);
        ui.bindText(field, Desk::text, Desk.Typed::new);
        ui.bindSelected(box, Desk::checked, checked -> Desk.set(Desk::checked, checked));
        ui.bindChoice(choice, desk -> Desk.CHOICES, Desk::choice, item -> desk -> desk.choosing(item));
        button = new JButton(ui.action("Once", Desk::press, desk -> desk.presses() == 0));
        rows = ui.bindTable(table, Desk.SORTED, Row::id)
                .column("Name", String.class, Row::name, (row, name) -> ui.dispatch(Desk.rename(row.id(), name)))
                .column("Rank", int.class, Row::rank);
        replica = new ArrayList<>(modelRows(0, table.getRowCount() - 1));
        table.getModel().addTableModelListener(this::replicate);

        JPanel top = new JPanel();
        List.of(field, box, choice, button).forEach(top::add);
        root.add(top, BorderLayout.NORTH);
        root.add(new JScrollPane(table));
        List.of(field, box, choice, table)
                .forEach(widget -> widget.addKeyListener(new KeyAdapter() {
                    @Override
                    public void keyReleased(KeyEvent event) {
                        keys++;
                    }
                }));
        frame.setContentPane(root);
        frame.setBounds(0, 0, 500, 380);
    }

    private List<Row> modelRows(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(rows::rowAt).toList();
    }

    /** The model must agree with each event as it is fired. */
    private void replicate(TableModelEvent event) {
        events++;
        int size = table.getModel().getRowCount();
        boolean all = event.getLastRow() == Integer.MAX_VALUE;
        if (event.getType() != TableModelEvent.INSERT) {
            replica.subList(event.getFirstRow(), all ? replica.size() : event.getLastRow() + 1)
                    .clear();
        }
        if (event.getType() != TableModelEvent.DELETE) {
            replica.addAll(event.getFirstRow(), modelRows(event.getFirstRow(), all ? size - 1 : event.getLastRow()));
        }
        if (!replica.equals(modelRows(0, size - 1))) {
            throw new AssertionError("the model disagrees with its event");
        }
    }

    @Override
    public void show() {
        frame.setVisible(true);
    }

    @Override
    public void close() {
        frame.dispose();
    }

    @Override
    public void dispose() {
        ui.dispose();
    }

    @Override
    public Object window() {
        return frame;
    }

    @Override
    public boolean focus(Part part) {
        JComponent widget = switch (part) {
            case FIELD -> field;
            case CHECK_BOX -> box;
            case CHOICE -> choice;
            case TABLE -> table;
        };
        if (!widget.isFocusOwner()) {
            widget.requestFocus();
        }
        return widget.isFocusOwner();
    }

    @Override
    public int keys() {
        return keys;
    }

    @Override
    public <T> void bind(Function<Desk, T> selector, Consumer<T> widget) {
        ui.bind(selector, widget);
    }

    @Override
    public void dispatch(Change change) {
        ui.dispatch(change);
    }

    @Override
    public void addDefaultButton(Change change) {
        JButton enter = new JButton(
                ui.action("Enter", () -> change, desk -> !desk.text().isEmpty()));
        frame.add(enter, BorderLayout.SOUTH);
        frame.getRootPane().setDefaultButton(enter);
        frame.validate();
    }

    @Override
    public void addMenuItem(Change change) {
        frame.setJMenuBar(new JMenuBar());
        frame.getJMenuBar()
                .add(new JMenu("File"))
                .add(ui.action("Save", () -> change, desk -> !desk.text().isEmpty()))
                .setAccelerator(KeyStroke.getKeyStroke("control S"));
        frame.validate();
    }

    @Override
    public String text() {
        return field.getText();
    }

    @Override
    public int caret() {
        return field.getCaretPosition();
    }

    @Override
    public void placeCaret(int position) {
        field.setCaretPosition(position);
    }

    @Override
    public void compose(String committed, String composed) {
        field.dispatchEvent(new InputMethodEvent(
                field,
                InputMethodEvent.INPUT_METHOD_TEXT_CHANGED,
                new AttributedString(committed + composed).getIterator(),
                committed.length(),
                null,
                null));
    }

    @Override
    public void check() {
        box.setSelected(true);
    }

    @Override
    public boolean isChecked() {
        return box.isSelected();
    }

    @Override
    public String choice() {
        return (String) choice.getSelectedItem();
    }

    @Override
    public boolean isButtonEnabled() {
        return button.isEnabled();
    }

    @Override
    public void pressButton() {
        button.doClick(0);
    }

    @Override
    public List<Row> rows() {
        return IntStream.range(0, table.getRowCount())
                .mapToObj(index -> rows.rowAt(table.convertRowIndexToModel(index)))
                .toList();
    }

    @Override
    public List<Row> selectedRows() {
        return rows.selectedRows();
    }

    @Override
    public void select(int... indexes) {
        table.clearSelection();
        for (int index : indexes) {
            table.addRowSelectionInterval(index, index);
        }
        table.setColumnSelectionInterval(0, 0);
    }

    @Override
    public void bindSelection() {
        ui.bindSelection(rows, Desk::selected, keys -> Desk.set(Desk::selected, keys));
    }

    @Override
    public void sortInTheWidget() {
        TableRowSorter<TableModel> sorter = new TableRowSorter<>(table.getModel());
        sorter.setSortsOnUpdates(true);
        sorter.setComparator(0, Comparator.<String>naturalOrder());
        sorter.setSortKeys(List.of(new RowSorter.SortKey(0, SortOrder.DESCENDING)));
        table.setRowSorter(sorter);
    }

    @Override
    public void filterInTheWidget(Predicate<String> shown, boolean anew) {
        if (anew || table.getRowSorter() == null) {
            TableRowSorter<TableModel> sorter = new TableRowSorter<>(table.getModel());
            sorter.setSortsOnUpdates(true);
            table.setRowSorter(sorter);
        }
        ((TableRowSorter<?>) table.getRowSorter()).setRowFilter(new RowFilter<TableModel, Integer>() {
            @Override
            public boolean include(Entry<? extends TableModel, ? extends Integer> entry) {
                return shown.test(entry.getStringValue(0));
            }
        });
    }

    @Override
    public void allowOneRowOnly() {
        table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    }

    @Override
    public IntSupplier bindList(Function<Desk, List<Row>> selector, Function<Row, Object> key) {
        JList<Row> list = new JList<>();
        ui.bindList(list, selector, key);
        return list.getModel()::getSize;
    }

    @Override
    public int events() {
        return events;
    }

    @Override
    public List<Row> replica() {
        return replica;
    }

    @Override
    public void edit(int index) {
        if (!table.isEditing()) {
            table.editCellAt(index, 0);
            table.getEditorComponent().requestFocus();
        }
    }

    @Override
    public String editorText() {
        return table.getEditorComponent() instanceof JTextField editor && editor.isFocusOwner()
                ? editor.getText()
                : null;
    }
}
