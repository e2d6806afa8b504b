package dev.weir.examples.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileEntryTest {
    @ParameterizedTest
    @CsvSource({
        "libLLVM-15.so.1, .so",
        "libz.so.1.2.13, .so",
        "Song.MP3, .mp3",
        "a.7z, .7z",
        "python3.11, (none)",
        ".1, (none)"
    })
    void aVersionIsNoType(String name, String type) {
        assertThat(new FileEntry(Path.of(name), 0).extension()).isEqualTo(type);
    }
}
