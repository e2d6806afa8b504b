package dev.weir.examples.desktop;

import dev.weir.examples.disk.Text;
import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.SwingUtilities;

/** Tells the user things, from any thread. */
final class Dialogs {
    private final AtomicBoolean showingError = new AtomicBoolean();

    /** A failure such as a full disk comes again and again, so those that come while one is shown are only printed. */
    void showError(Throwable failure) {
        String message = Text.safe(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        System.err.println(message);
        if (showingError.compareAndSet(false, true)) {
            SwingUtilities.invokeLater(() -> {
                JOptionPane.showMessageDialog(null, selectable(message), "Disk usage", JOptionPane.ERROR_MESSAGE);
                showingError.set(false);
            });
        }
    }

    /** Opens the link in the browser, or shows it if there is none. It may block. */
    static void browse(URI link) {
        try {
            Desktop.getDesktop().browse(link);
        } catch (IOException | UnsupportedOperationException noBrowser) {
            SwingUtilities.invokeLater(() -> JOptionPane.showMessageDialog(
                    null,
                    new Object[] {"Open this link in a browser:", selectable(link.toString())},
                    "Inspector",
                    JOptionPane.PLAIN_MESSAGE));
        }
    }

    private static JComponent selectable(String text) {
        int columns = 56;
        javax.swing.JTextArea area = new javax.swing.JTextArea(text, 1 + text.length() / columns, columns);
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        return area;
    }
}
