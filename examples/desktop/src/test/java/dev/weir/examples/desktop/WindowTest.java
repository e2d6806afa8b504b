package dev.weir.examples.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JProgressBar;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the real window. Without a display it is skipped; {@code xvfb-run} gives it one. */
@org.junit.jupiter.api.condition.DisabledIf(
        value = "java.awt.GraphicsEnvironment#isHeadless",
        disabledReason = "There is no display.")
class WindowTest {
    private static final String MARKUP = "<html><b>bold.txt";

    private final List<Throwable> offThread = new CopyOnWriteArrayList<>();

    private final CompletableFuture<URI> browsed = new CompletableFuture<>();

    @TempDir
    Path files;

    @TempDir
    Path settings;

    private DiskUsage application;

    @BeforeEach
    void open() throws IOException {
        Files.write(Files.createDirectory(files.resolve("music")).resolve("song.mp3"), new byte[3000]);
        Files.write(files.resolve("album.jpg"), new byte[2000]);
        Files.write(files.resolve("zebra.txt"), new byte[1000]);
        RepaintManager.setCurrentManager(new RepaintManager() {
            @Override
            public void addDirtyRegion(JComponent widget, int x, int y, int width, int height) {
                if (!SwingUtilities.isEventDispatchThread()) {
                    offThread.add(new AssertionError(widget.getClass() + " was touched on " + Thread.currentThread()));
                }
                super.addDirtyRegion(widget, x, y, width, height);
            }
        });
        start();
    }

    private void start() {
        application = new DiskUsage(settings);
        Swing.run(() -> application.openWindow(browsed::complete, () -> {}));
    }

    @AfterEach
    void close() {
        Swing.run(() -> Swing.all(java.awt.Window.class).toList().forEach(java.awt.Window::dispose));
        application.close();
        assertThat(offThread).isEmpty();
    }

    private static JTable table() {
        return Swing.named(JTable.class, "files");
    }

    private static void expectRows(String... rows) {
        Swing.await(
                () -> IntStream.range(0, table().getRowCount())
                        .mapToObj(row -> table().getValueAt(row, 0) + " " + table().getValueAt(row, 1))
                        .toList(),
                List.of(rows));
    }

    private static void expectStatus(String text) {
        Swing.await(() -> Swing.named(JLabel.class, "status").getText(), text);
    }

    private void scan() {
        application.store.dispatch(new Action.StartScan(files.toString()));
    }

    private List<String> describeFiles() throws IOException {
        try (Stream<Path> all = Files.walk(files)) {
            return all.map(Path::toFile)
                    .map(file -> file + " " + file.length() + " " + file.lastModified())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void choosesScansSortsSearchesAndPinsWithoutChangingAFile() throws IOException {
        List<String> before = describeFiles();

        Swing.press("Choose folder…");
        Swing.await(() -> Swing.all(JFileChooser.class).count(), 1L);
        Swing.run(() -> Swing.all(JFileChooser.class).forEach(chooser -> {
            chooser.setSelectedFile(files.toFile());
            chooser.approveSelection();
        }));
        expectStatus("3 files (5.9 KiB)");
        expectRows("☆ song.mp3", "☆ album.jpg", "☆ zebra.txt");
        Swing.await(
                () -> Swing.all(TypeChart.class)
                        .findFirst()
                        .orElseThrow()
                        .getAccessibleContext()
                        .getAccessibleName(),
                ".mp3 2.9 KiB, .jpg 2.0 KiB, .txt 1000 B");

        Swing.run(() -> table().setRowSelectionInterval(0, 0));
        Swing.run(() ->
                Swing.click(table().getTableHeader(), table().getTableHeader().getHeaderRect(1)));
        expectRows("☆ album.jpg", "☆ song.mp3", "☆ zebra.txt");
        assertThat(Swing.ask(() -> table().getSelectedRow())).isEqualTo(1);

        Swing.run(() -> Swing.click(table(), table().getCellRect(2, 0, true)));
        expectRows("☆ album.jpg", "☆ song.mp3", "★ zebra.txt");
        Swing.press("Undo");
        expectRows("☆ album.jpg", "☆ song.mp3", "☆ zebra.txt");
        Swing.press("Redo pin");
        Swing.run(() -> Swing.named(JTextField.class, "search").setText("ZEB"));
        expectRows("★ zebra.txt");
        expectStatus("1 file (1000 B) match, of 3 files (5.9 KiB)");

        assertThat(describeFiles()).isEqualTo(before);
    }

    @Test
    void aRestartBringsBackThePinsAndTheTheme() {
        scan();
        expectRows("☆ song.mp3", "☆ album.jpg", "☆ zebra.txt");
        Swing.run(() -> Swing.click(table(), table().getCellRect(1, 0, true)));
        Swing.press("Dark theme");
        Swing.await(FlatLaf::isLafDark, true);
        close();
        Swing.run(FlatLightLaf::setup);

        start();
        Swing.press("Scan again");

        expectRows("☆ song.mp3", "★ album.jpg", "☆ zebra.txt");
        assertThat(Swing.ask(FlatLaf::isLafDark)).isTrue();
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void aNameIsNeverMarkup() throws IOException {
        Files.write(files.resolve(MARKUP), new byte[9000]);
        scan();
        expectRows("☆ " + MARKUP, "☆ song.mp3", "☆ album.jpg", "☆ zebra.txt");

        JComponent cell = (JComponent) Swing.ask(() -> table().prepareRenderer(table().getCellRenderer(0, 1), 0, 1));

        assertThat(cell.getClientProperty(javax.swing.plaf.basic.BasicHTML.propertyKey))
                .isNull();
    }

    @Test
    void aMistypedFolderIsNamedAndDoesNotReplaceTheSavedOne() {
        scan();
        expectStatus("3 files (5.9 KiB)");

        application.store.dispatch(new Action.StartScan(files.resolve("gone").toString()));

        expectStatus("Cannot scan " + files.resolve("gone") + ": it does not exist. Choose another.");
        expectRows("☆ song.mp3", "☆ album.jpg", "☆ zebra.txt");
        close();
        start();
        assertThat(application.store.state().settings().folder()).containsExactly(files.toString());
    }

    @Test
    void theProgressBarShowsOnlyWhileAScanOrASearchIsPending() {
        scan();
        expectStatus("3 files (5.9 KiB)");
        expectProgressBar(false);

        // The search and the box differ, as they do during the pause, but nothing ends this one.
        application.store.dispatch(new Action.Search("not what is typed"));
        expectStatus("Searching…");
        expectProgressBar(true);

        application.store.dispatch(new Action.Typed("zeb"));
        expectRows("☆ zebra.txt");
        expectProgressBar(false);
    }

    private static void expectProgressBar(boolean visible) {
        Swing.await(() -> Swing.all(JProgressBar.class).anyMatch(JProgressBar::isVisible), visible);
    }

    @Test
    void theMenuOpensAnInspectorThatRewindsTheWindow() throws Exception {
        scan();
        expectStatus("3 files (5.9 KiB)");

        Swing.press("Open the inspector");
        URI link = browsed.get(60, TimeUnit.SECONDS);
        HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(link.resolve("api/jump?id=1"))
                                .POST(HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.discarding());

        expectStatus("Scanning: 0 files (0 B)");
        expectRows();
        Swing.await(
                () -> Swing.all(JFrame.class).allMatch(frame -> frame.getTitle().endsWith("showing the past")), true);
    }
}
