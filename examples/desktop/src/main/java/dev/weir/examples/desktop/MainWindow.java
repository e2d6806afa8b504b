package dev.weir.examples.desktop;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import dev.weir.store.Store;
import dev.weir.swing.SwingBinder;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import reactor.core.publisher.Flux;

/** Lays the panels out. It is made and used on Swing's thread. */
final class MainWindow {
    private static final String TITLE = "Disk usage";

    private MainWindow() {}

    static void open(
            Store<App, Action> store,
            Dialogs dialogs,
            Flux<Boolean> isLive,
            Runnable openInspector,
            Runnable onClosed) {
        JFrame frame = new JFrame(TITLE);
        SwingBinder<App, Action> ui = SwingBinder.of(frame, store).onError(dialogs::showError);
        ui.bind(app -> app.settings().dark(), MainWindow::applyTheme);
        isLive.map(live -> live ? TITLE : TITLE + ": the inspector is showing the past")
                .subscribe(title -> SwingUtilities.invokeLater(() -> frame.setTitle(title)), dialogs::showError);

        TopBar top = new TopBar(ui);
        JPanel side = new JPanel(new BorderLayout());
        side.add(Widgets.titled("By file type", new TypeChart(ui)), BorderLayout.NORTH);
        side.add(PinList.create(ui));
        JSplitPane middle = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, new JScrollPane(new FileTable(ui)), side);
        middle.setResizeWeight(1);
        middle.setBorder(BorderFactory.createEmptyBorder(0, Widgets.GAP, 0, 0));

        frame.add(top.panel, BorderLayout.NORTH);
        frame.add(middle);
        frame.add(StatusBar.create(ui), BorderLayout.SOUTH);
        frame.setJMenuBar(Menus.create(ui, top, openInspector, frame::dispose));
        frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                onClosed.run();
            }
        });
        frame.setMinimumSize(new Dimension(720, 560));
        frame.setSize(1100, 680);
        frame.setLocationByPlatform(true);
        frame.setVisible(true);
    }

    private static void applyTheme(boolean dark) {
        if (!(UIManager.getLookAndFeel() instanceof FlatLaf theme) || theme.isDark() != dark) {
            FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
            FlatLaf.updateUI();
        }
    }
}
