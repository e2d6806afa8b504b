package dev.weir.benchmarks;

import dev.weir.persistence.Persistence;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import tools.jackson.databind.json.JsonMapper;

/** Opening a saved table. */
public class Loading extends Defaults {
    @Param({"100000", "1000000"})
    public int rows;

    @Param({"numbers", "text"})
    public String kind = "";

    private final Scratch scratch = new Scratch();
    private final Path list = scratch.folder.resolve("list.json");
    private final JsonMapper plain = new JsonMapper();

    @Setup
    public void save() {
        plain.writeValue(
                list, SavedRows.named(kind).saveTo(scratch.folder, rows).values());
        settle();
    }

    @TearDown
    public void delete() throws IOException {
        scratch.close();
    }

    @Benchmark
    public void open() {
        Persistence.open(scratch.folder, SavedRows.named(kind).type()).close();
    }

    /** The same rows, with no keys and no spaces, from a file into an {@code ArrayList}. */
    @Benchmark
    public Object plainJackson() {
        return plain.readerForListOf(SavedRows.named(kind).row()).readValue(list);
    }
}
