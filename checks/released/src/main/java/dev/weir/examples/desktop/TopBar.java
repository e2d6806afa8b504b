package dev.weir.examples.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.Typed;
import dev.weir.examples.disk.Text;
import java.awt.BorderLayout;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.UIManager;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** The folder, and the search box. */
final class TopBar {
    final JPanel panel = Widgets.padded();
    private final JTextField search = new JTextField(20);
    private final Binder binder;
    private boolean showingState;

    TopBar(Binder binder) {
        this.binder = binder;
        JButton rescan = Widgets.button("Scan again", this::rescan);
        JLabel folder = Widgets.plainText(new JLabel());
        binder.bind(app -> app.settings().folder(), chosen -> {
            folder.setText(chosen.map(Text::safe).getOrElse(""));
            rescan.setEnabled(chosen.isDefined());
        });
        setUpSearch();
        panel.add(Widgets.row(Widgets.button("Choose folder…", this::chooseFolder), rescan), BorderLayout.WEST);
        panel.add(folder);
        panel.add(search, BorderLayout.EAST);
    }

    private void setUpSearch() {
        search.setName("search");
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Search by name");
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
        search.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                typed();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                typed();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {}
        });
        // The state trails what is being typed. But when the inspector moves it, the box must follow.
        binder.bind(App::search, text -> {
            if (!search.hasFocus() && !text.equals(search.getText())) {
                showingState = true;
                search.setText(text);
                showingState = false;
            }
        });
    }

    private void typed() {
        if (!showingState) {
            binder.send(new Typed(search.getText()));
        }
    }

    void focusSearch() {
        search.requestFocusInWindow();
    }

    void rescan() {
        binder.state().settings().folder().forEach(folder -> binder.send(new StartScan(folder)));
    }

    void chooseFolder() {
        // Or the chooser would offer to rename files and make folders.
        UIManager.put("FileChooser.readOnly", true);
        JFileChooser chooser =
                new JFileChooser(binder.state().settings().folder().getOrNull());
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        if (chooser.showDialog(panel, "Scan") == JFileChooser.APPROVE_OPTION) {
            binder.send(new StartScan(chooser.getSelectedFile().getPath()));
        }
    }
}
