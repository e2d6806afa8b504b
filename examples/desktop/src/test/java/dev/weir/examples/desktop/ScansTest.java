package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.ScanDone;
import dev.weir.examples.desktop.Action.ScanFailed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class ScansTest {
    @TempDir
    Path root;

    @Test
    void reportsEachFileAndThenThatItIsDone() throws IOException {
        Path file = Files.write(Files.createDirectories(root.resolve("a/b")).resolve("Song.MP3"), new byte[7]);

        StepVerifier.create(Scans.of(root.toString()))
                .expectNext(new Action.FolderOpened(root.toString()))
                .expectNext(new FilesFound(List.of(new FileRow(
                        file.toRealPath(), "Song.MP3", Path.of("a", "b").toString(), ".mp3", 7))))
                .expectNext(new ScanDone())
                .verifyComplete();
    }

    @Test
    void aFolderThatCannotBeScannedIsAnActionToo() throws IOException {
        Path file = Files.createFile(root.resolve("file"));

        StepVerifier.create(Flux.concat(
                        Scans.of(root.resolve("gone").toString()), Scans.of(file.toString()), Scans.of("a\0b")))
                .expectNext(
                        new ScanFailed(root.resolve("gone").toString(), "it does not exist"),
                        new ScanFailed(file.toString(), "it is not a folder"),
                        new ScanFailed("a\0b", "that is no path"))
                .verifyComplete();
    }
}
