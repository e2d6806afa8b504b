package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.examples.disk.Text;
import dev.weir.swing.SwingBinder;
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

    static JPanel create(SwingBinder<App, Action> ui) {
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
        ui.bindList(list, Views.PINS);

        JButton unpin = new JButton(ui.action("Unpin", () -> new TogglePin(list.getSelectedValue())));
        JButton undo =
                new JButton(ui.action("Undo", Undo::new, app -> app.pins().canUndo()));
        JButton redo =
                new JButton(ui.action("Redo", Redo::new, app -> app.pins().canRedo()));
        unpin.setEnabled(false);
        list.addListSelectionListener(event -> unpin.setEnabled(!list.isSelectionEmpty()));

        JPanel panel = Widgets.titled("Pinned files", new JScrollPane(list));
        panel.add(Widgets.row(unpin, undo, redo), BorderLayout.SOUTH);
        return panel;
    }
}
