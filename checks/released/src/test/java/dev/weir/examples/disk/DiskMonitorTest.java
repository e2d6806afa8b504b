package dev.weir.examples.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.devtools.TimeTravel;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Threads;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskMonitorTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    Path root;

    private DiskMonitor monitor() {
        return new DiskMonitor(root, new Terminal(new PrintStream(printed, true, UTF_8), false), Option.none());
    }

    private Path write(String name, int bytes) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.write(root.resolve(name), new byte[bytes]);
    }

    private String takeOutput() {
        String output = printed.toString(UTF_8);
        printed.reset();
        return output;
    }

    private String scan() {
        try (var monitor = monitor()) {
            monitor.scan();
        }
        return takeOutput();
    }

    private static String lastLine(String output) {
        return output.lines().reduce("", (earlier, later) -> later);
    }

    @Test
    void itReportsEveryViewAndEndsOnThePlainTotals() throws IOException {
        write("a/big file.JPG", 4_096);
        write("a/b/small.jpg", 1_024);
        write(".hidden", 7);
        for (int i = 0; i < 1_200; i++) {
            write("many/" + i + ".txt", 1);
        }
        String output = scan();
        assertThat(output)
                .contains("Scanned 4 folders: 1,203 files", "6 actions dispatched", "big file.JPG")
                .containsPattern("\\.jpg +5\\.0 KiB  #{40}")
                .containsPattern("\\(none\\) +7 B  #\\R")
                .containsPattern("largest files +computed +\\d+ +emitted +\\d+");
        assertThat(lastLine(output)).isEqualTo("1203 files, 6327 bytes");
    }

    @Test
    void anEmptyFolderHasZeroTotals() {
        assertThat(lastLine(scan())).isEqualTo("0 files, 0 bytes");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void linksAreNotFollowedAndNamesCannotControlTheTerminal() throws IOException {
        Path file = write("red\033[31m\nline.t\rxt", 10);
        Files.createSymbolicLink(root.resolve("loop"), root);
        Files.createSymbolicLink(root.resolve("alias"), file);
        String output = scan();
        assertThat(output).contains("red<U+001B>[31m<U+000A>line.t<U+000D>xt").doesNotContain("\033", "\r");
        assertThat(lastLine(output)).isEqualTo("1 files, 10 bytes");
        assertThat(Text.safe("café 日本 🌱" + Character.toString(0x202E))).isEqualTo("café 日本 🌱<U+202E>");
    }

    /** Permissions do not stop the superuser, but a path over the system's limit stops everybody. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void anUnreadableSubfolderIsReportedAndSkipped() throws IOException {
        String half = ("x".repeat(250) + "/").repeat(10);
        write("inner/" + half + "lost.txt", 100);
        Path deep = write("outer/" + half + "found.txt", 5).resolveSibling("inner");
        Files.move(root.resolve("inner"), deep);
        try {
            String output = scan();
            assertThat(output).containsOnlyOnce("Skipped ");
            assertThat(lastLine(output)).isEqualTo("1 files, 5 bytes");
        } finally {
            Files.move(deep, root.resolve("inner"));
        }
    }

    @Test
    void aMissingFolderGetsOneLineAndAFailingExit() {
        var result = ChildJvm.run(
                List.of(), DiskMonitor.class, root.resolve("missing").toString());
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.output().lines()).singleElement().asString().contains("does not exist", "-Ddemo.folder");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void watchingUpdatesOnlyTheViewsThatAChangeAffects() throws Exception {
        for (int i = 0; i < 10; i++) {
            write("large/" + i + ".bin", 1_000);
        }
        try (var monitor = monitor();
                var watcher = monitor.scanAndWatch()) {
            takeOutput();

            write("empty.bin", 0);
            assertThat(updatesUntil("11 files, 10000 bytes", monitor, watcher))
                    .doesNotContain("By extension", "Largest");

            write("new/deeper/note.txt", 5);
            assertThat(updatesUntil("12 files, 10005 bytes", monitor, watcher))
                    .contains(".txt")
                    .doesNotContain("Largest");

            Files.move(root.resolve("new"), root.resolve("renamed"));
            write("renamed/deeper/note.txt", 2_000);
            assertThat(updatesUntil("12 files, 12000 bytes", monitor, watcher)).contains("renamed/deeper/note.txt");

            Files.delete(root.resolve("large/0.bin"));
            assertThat(updatesUntil("11 files, 11000 bytes", monitor, watcher)).contains("Largest");
        }
    }

    private String updatesUntil(String totals, DiskMonitor monitor, TreeWatcher watcher) throws InterruptedException {
        while (!printed.toString(UTF_8).contains(totals)) {
            watcher.dispatchNextChanges();
            monitor.printUpdates();
        }
        return takeOutput();
    }

    @Test
    void watchingPrintsALinkToAnInspectorThatShowsTheFiles() throws Exception {
        write("notes.txt", 3);
        Process demo = ChildJvm.of(List.of(), DiskMonitor.class, root.toString(), "--watch=true")
                .start();
        try {
            String line = demo.inputReader()
                    .lines()
                    .filter(text -> text.contains("http://127.0.0.1:"))
                    .findFirst()
                    .orElseThrow();
            URI export = URI.create(line.substring(line.indexOf("http://"))).resolve("api/export");

            try (InputStream history = export.toURL().openStream()) {
                assertThat(new String(history.readAllBytes(), UTF_8)).contains("\"type\":\"Found\"", "notes.txt");
            }
        } finally {
            demo.destroyForcibly().waitFor();
        }
    }

    @Test
    void aChangeThatComesUnderALockWaitsForItsEnd() {
        TimeTravel<Disk, DiskAction> history = TimeTravel.of(Disk.class, DiskAction.class);
        Terminal terminal = new Terminal(new PrintStream(printed, true, UTF_8), false);
        try (var monitor = new DiskMonitor(root, terminal, Option.some(history))) {
            history.lock();
            Threads.Running change = Threads.start(() -> monitor.dispatchOnceUnlocked(new DiskAction.Gone(root)))
                    .awaitWaiting();

            history.unlock();
            change.join();

            assertThat(history.snapshot().shown().action()).containsExactly(new DiskAction.Gone(root));
        }
    }
}
