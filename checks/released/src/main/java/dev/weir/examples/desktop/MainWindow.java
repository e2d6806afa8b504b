package dev.weir.examples.desktop;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import reactor.core.publisher.Flux;

/** Lays the panels out. It is made and used on Swing's thread. */
final class MainWindow {
    private static final String TITLE = "Disk usage";

    private MainWindow() {}

    static void open(Binder binder, Flux<Boolean> isLive, Runnable openInspector, Runnable onClosed) {
        applyTheme(binder.state().settings().dark());
        binder.bind(app -> app.settings().dark(), MainWindow::applyTheme);

        JFrame frame = new JFrame(TITLE);
        binder.follow(isLive, live -> frame.setTitle(live ? TITLE : TITLE + ": the inspector is showing the past"));
        TopBar top = new TopBar(binder);
        JPanel side = new JPanel(new BorderLayout());
        side.add(Widgets.titled("By file type", new TypeChart(binder)), BorderLayout.NORTH);
        side.add(PinList.create(binder));
        JSplitPane middle = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, new JScrollPane(new FileTable(binder)), side);
        middle.setResizeWeight(1);
        middle.setBorder(BorderFactory.createEmptyBorder(0, Widgets.GAP, 0, 0));

        frame.add(top.panel, BorderLayout.NORTH);
        frame.add(middle);
        frame.add(StatusBar.create(binder), BorderLayout.SOUTH);
        frame.setJMenuBar(Menus.create(binder, top, openInspector, frame::dispose));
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
