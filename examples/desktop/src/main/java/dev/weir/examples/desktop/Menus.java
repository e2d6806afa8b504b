package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.SetDark;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.swing.SwingBinder;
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

    static JMenuBar create(SwingBinder<App, Action> ui, TopBar top, Runnable openInspector, Runnable quit) {
        JMenuItem undo = item(ui.action("Undo pin", Undo::new, app -> app.pins().canUndo()), KeyEvent.VK_Z);
        JMenuItem redo = item(ui.action("Redo pin", Redo::new, app -> app.pins().canRedo()), KeyEvent.VK_Y);
        JCheckBoxMenuItem dark = new JCheckBoxMenuItem("Dark theme");
        ui.bindSelected(dark, app -> app.settings().dark(), SetDark::new);

        JMenuBar bar = new JMenuBar();
        bar.add(menu(
                "File",
                item("Choose folder…", KeyEvent.VK_O, top::chooseFolder),
                item(top.rescan, KeyEvent.VK_R),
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
        JMenuItem item = withKey(new JMenuItem(text), key);
        item.addActionListener(event -> onChoice.run());
        return item;
    }

    private static JMenuItem item(javax.swing.Action action, int key) {
        return withKey(new JMenuItem(action), key);
    }

    private static JMenuItem withKey(JMenuItem item, int key) {
        item.setAccelerator(
                KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx()));
        return item;
    }
}
