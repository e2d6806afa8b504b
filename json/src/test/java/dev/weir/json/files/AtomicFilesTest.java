package dev.weir.json.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path folder;

    @Test
    void theOldContentStaysUntilTheDraftIsMoved() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.writeString(folder.resolve("file.tmp"), "left over from a crash");

        Path draft = AtomicFiles.prepare(file, channel -> AtomicFiles.write(channel, 0, NEW), file);
        assertThat(file).hasContent("old");

        AtomicFiles.moveIntoPlace(draft, file);
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
    void aPrivateReplacementFollowsALinkAndIsForItsOwnerAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        AtomicFiles.replacePrivately(link, NEW);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aPrivateReplacementThatFailsLeavesNoDraft() throws IOException {
        Path occupied =
                Files.createDirectories(folder.resolve("occupied/child")).getParent();

        assertThatIOException().isThrownBy(() -> AtomicFiles.replacePrivately(occupied, NEW));

        assertThat(folder.toFile().list()).containsExactly("occupied");
    }
}
