package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.examples.disk.Text;
import java.awt.BorderLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;

/** The pinned files, with undo and redo. */
final class PinList {
    private PinList() {}

    static JPanel create(Binder binder) {
        JList<App.Pin> list = new JList<>();
        list.setName("pins");
        DefaultListCellRenderer cells = Widgets.plainText(new DefaultListCellRenderer());
        list.setCellRenderer((owner, pin, index, selected, focused) -> {
            cells.setToolTipText("At " + Text.safe(pin.path()));
            return cells.getListCellRendererComponent(
                    owner,
                    "★ " + Text.safe(pin.name()) + "  (" + Text.size(pin.bytes()) + ")",
                    index,
                    selected,
                    focused);
        });
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);

        JButton unpin = Widgets.button("Unpin", () -> binder.send(new TogglePin(list.getSelectedValue())));
        JButton undo = Widgets.button("Undo", () -> binder.send(new Undo()));
        JButton redo = Widgets.button("Redo", () -> binder.send(new Redo()));
        unpin.setEnabled(false);
        list.addListSelectionListener(event -> unpin.setEnabled(!list.isSelectionEmpty()));
        binder.bind(Views.PINS, pins -> list.setListData(pins.values().toArray(App.Pin[]::new)));
        binder.bind(app -> app.pins().canUndo(), undo::setEnabled);
        binder.bind(app -> app.pins().canRedo(), redo::setEnabled);

        JPanel panel = Widgets.titled("Pinned files", new JScrollPane(list));
        panel.add(Widgets.row(unpin, undo, redo), BorderLayout.SOUTH);
        return panel;
    }
}
