package dev.weir.benchmarks;

import dev.weir.persistence.Persistence;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Opening a saved table. */
public class Loading extends Defaults {
    @Param({"10000", "100000"})
    public int rows;

    private final Scratch scratch = new Scratch();

    @Setup
    public void save() {
        new Rows(rows)
                .weirBuilder()
                .plugin(Persistence.open(scratch.folder, Scratch.TABLE))
                .build()
                .close();
        settle();
    }

    @TearDown
    public void delete() throws IOException {
        scratch.close();
    }

    @Benchmark
    public void open() {
        Persistence.open(scratch.folder, Scratch.TABLE).close();
    }
}
