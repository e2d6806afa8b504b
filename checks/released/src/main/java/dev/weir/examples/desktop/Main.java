package dev.weir.examples.desktop;

import dev.weir.examples.disk.Text;
import dev.weir.persistence.PersistenceException;
import io.vavr.control.Option;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import javax.swing.SwingUtilities;

/** Runs the application. It reads {@code -Ddesktop.folder} and {@code -Ddesktop.settings}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws InterruptedException, InvocationTargetException {
        if (GraphicsEnvironment.isHeadless()) {
            exit("there is no display. Run it on a desktop, or try 'mvn -q -Pdemo' in the terminal.");
        }
        Path settings = option("settings")
                .map(Path::of)
                .getOrElse(() -> Path.of(System.getProperty("user.home"), ".weir", "disk-usage"));
        CountDownLatch closed = new CountDownLatch(1);
        try (DiskUsage application = new DiskUsage(settings)) {
            SwingUtilities.invokeAndWait(() -> application.openWindow(Dialogs::browse, closed::countDown));
            option("folder")
                    .map(folder -> new File(folder).getAbsolutePath())
                    .orElse(application.store.state().settings().folder())
                    .forEach(folder -> application.store.dispatch(new Action.StartScan(folder)));
            closed.await();
        } catch (PersistenceException failure) {
            exit(failure.getMessage() + " To use other settings, set -Ddesktop.settings=DIR.");
        }
    }

    static Option<String> option(String name) {
        return Option.of(System.getProperty("desktop." + name)).filter(value -> !value.isEmpty());
    }

    private static void exit(String problem) {
        System.err.println("Starting the disk-usage monitor: " + Text.safe(problem));
        System.exit(1);
    }
}
