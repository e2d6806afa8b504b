package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.SetDark;
import dev.weir.examples.desktop.Action.Undo;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;

/** The menu bar. */
final class Menus {
    private Menus() {}

    static JMenuBar create(Binder binder, TopBar top, Runnable openInspector, Runnable quit) {
        JMenuItem undo = item("Undo pin", KeyEvent.VK_Z, () -> binder.send(new Undo()));
        JMenuItem redo = item("Redo pin", KeyEvent.VK_Y, () -> binder.send(new Redo()));
        JCheckBoxMenuItem dark = new JCheckBoxMenuItem("Dark theme");
        dark.addActionListener(event -> binder.send(new SetDark(dark.isSelected())));
        binder.bind(app -> app.pins().canUndo(), undo::setEnabled);
        binder.bind(app -> app.pins().canRedo(), redo::setEnabled);
        binder.bind(app -> app.settings().dark(), dark::setSelected);

        JMenuBar bar = new JMenuBar();
        bar.add(menu(
                "File",
                item("Choose folder…", KeyEvent.VK_O, top::chooseFolder),
                item("Scan again", KeyEvent.VK_R, top::rescan),
                item("Quit", KeyEvent.VK_Q, quit)));
        bar.add(menu("Edit", undo, redo, item("Search", KeyEvent.VK_F, top::focusSearch)));
        bar.add(menu("View", dark, item("Open the inspector", KeyEvent.VK_I, openInspector)));
        return bar;
    }

    private static JMenu menu(String title, JMenuItem... items) {
        JMenu menu = new JMenu(title);
        menu.setMnemonic(title.charAt(0));
        Arrays.stream(items).forEach(menu::add);
        return menu;
    }

    private static JMenuItem item(String text, int key, Runnable onChoice) {
        JMenuItem item = new JMenuItem(text);
        item.setAccelerator(
                KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx()));
        item.addActionListener(event -> onChoice.run());
        return item;
    }
}
