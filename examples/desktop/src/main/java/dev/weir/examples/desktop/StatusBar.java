package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.CancelScan;
import dev.weir.examples.disk.DiskViews.Totals;
import dev.weir.examples.disk.Text;
import dev.weir.swing.SwingBinder;
import java.awt.BorderLayout;
import java.util.Locale;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;

/** How far the scan has got, and the button that cancels it. */
final class StatusBar {
    private StatusBar() {}

    static JPanel create(SwingBinder<App, Action> ui) {
        JLabel status = Widgets.plainText(new JLabel());
        status.setName("status");
        JProgressBar bar = new JProgressBar();
        bar.setIndeterminate(true); // Nobody knows how many files a folder has until it has been scanned.
        JButton cancel = new JButton(ui.action("Cancel", CancelScan::new, StatusBar::isScanning));
        ui.bind(Views.PROGRESS, progress -> status.setText(describe(progress)));
        ui.bind(app -> isScanning(app) || app.isSearching(), bar::setVisible);

        JPanel panel = Widgets.padded();
        panel.add(status);
        panel.add(Widgets.row(bar, cancel), BorderLayout.EAST);
        return panel;
    }

    private static boolean isScanning(App app) {
        return app.scan().status() == App.Status.RUNNING;
    }

    private static String describe(Views.Progress progress) {
        if (progress.searching()) {
            return "Searching…";
        }
        App.Scan scan = progress.scan();
        String found = (progress.matching().equals(progress.all()) ? "" : describe(progress.matching()) + " match, of ")
                + describe(progress.all())
                + (scan.unreadable() == 0 ? "" : "; " + scan.unreadable() + " could not be read");
        return switch (scan.status()) {
            case NONE -> "";
            case RUNNING -> "Scanning: " + found;
            case DONE -> found;
            case CANCELLED -> "Cancelled: " + found;
            case FAILED -> "Cannot scan " + Text.safe(scan.problem()) + ". Choose another.";
        };
    }

    private static String describe(Totals totals) {
        return String.format(
                Locale.ROOT,
                "%,d %s (%s)",
                totals.files(),
                totals.files() == 1 ? "file" : "files",
                Text.size(totals.bytes()));
    }
}
