package dev.weir.examples.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.Typed;
import dev.weir.examples.disk.Text;
import dev.weir.swing.SwingBinder;
import io.vavr.control.Option;
import java.awt.BorderLayout;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.UIManager;

/** The folder, and the search box. */
final class TopBar {
    final JPanel panel = Widgets.padded();
    final javax.swing.Action rescan;
    private final JTextField search = new JTextField(20);
    private final SwingBinder<App, Action> ui;
    private Option<String> folder = Option.none();

    TopBar(SwingBinder<App, Action> ui) {
        this.ui = ui;
        JLabel label = Widgets.plainText(new JLabel());
        ui.bind(app -> app.settings().folder(), chosen -> {
            folder = chosen;
            label.setText(chosen.map(Text::safe).getOrElse(""));
        });
        rescan = ui.action(
                "Scan again",
                () -> new StartScan(folder.get()),
                app -> app.settings().folder().isDefined());
        JButton choose = new JButton("Choose folder…");
        choose.addActionListener(event -> chooseFolder());

        search.setName("search");
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Search by name");
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
        ui.bindText(search, App::typed, Typed::new);

        panel.add(Widgets.row(choose, new JButton(rescan)), BorderLayout.WEST);
        panel.add(label);
        panel.add(search, BorderLayout.EAST);
    }

    void focusSearch() {
        search.requestFocusInWindow();
    }

    void chooseFolder() {
        // Or the chooser would offer to rename files and make folders.
        UIManager.put("FileChooser.readOnly", true);
        JFileChooser chooser = new JFileChooser(folder.getOrNull());
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        if (chooser.showDialog(panel, "Scan") == JFileChooser.APPROVE_OPTION) {
            ui.dispatch(new StartScan(chooser.getSelectedFile().getPath()));
        }
    }
}
