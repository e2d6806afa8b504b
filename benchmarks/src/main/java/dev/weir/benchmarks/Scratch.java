package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.selectors.Entities;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;

/** A folder for one benchmark to save to. */
final class Scratch implements AutoCloseable {
    static final TypeReference<Entities<Integer, Task>> TABLE = new TypeReference<>() {};

    final Path folder;

    Scratch() {
        try {
            folder = Files.createTempDirectory("weir-benchmark");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
