package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.json.StateJson;
import dev.weir.json.WeirModule;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import tools.jackson.databind.json.JsonMapper;

/** Saving one edit to a table of 100,000 rows. */
public class Saving extends Defaults {
    private final Scratch scratch = new Scratch();
    private final Rows rows = new Rows(100_000);
    private final Persistence<Entities<Integer, Task>> saved = Persistence.open(scratch.folder, Scratch.TABLE);
    private final Store<Entities<Integer, Task>, Task> store =
            rows.weirBuilder().plugin(saved).build();
    private final StateJson<Entities<Integer, Task>> json = StateJson.of(Scratch.TABLE);
    private final JsonMapper plain =
            JsonMapper.builder().addModule(new WeirModule()).build();

    @Setup
    public void saveTheTable() {
        saved.flush().block();
        settle();
    }

    @TearDown
    public void close() throws IOException {
        store.close();
        scratch.close();
    }

    /** The work of saving, without the disk. */
    @Benchmark
    public byte[] patchOneEdit() {
        Task task = rows.nextEdit(1);
        return plain.writeValueAsBytes(json.diff(store.state(), store.state().put(task.id(), task)));
    }

    /** From the dispatch until the edit is synced, with the journal's share of folding. */
    @Benchmark
    public void flushOneEdit() {
        store.dispatch(rows.nextEdit(1));
        saved.flush().block();
    }

    /** A plain mapper into memory: no checks, no indentation and no disk. */
    @Benchmark
    public byte[] serializeState() {
        return plain.writerFor(Scratch.TABLE).writeValueAsBytes(store.state());
    }

    /** What the disk takes for any durable write. */
    @Benchmark
    public void bareSyncedAppend() throws IOException {
        Files.write(
                scratch.folder.resolve("bare"),
                new byte[200],
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND,
                StandardOpenOption.SYNC);
    }

    /** The journal's growth for one flushed edit. */
    static double bytesWrittenPerEdit() throws IOException {
        Saving fixture = new Saving();
        fixture.saveTheTable();
        Path journal = fixture.scratch.folder.resolve("journal.jsonl");
        long before = Files.size(journal);
        int edits = 100;
        IntStream.range(0, edits).forEach(edit -> fixture.flushOneEdit());
        long after = Files.size(journal);
        fixture.close();
        return (double) (after - before) / edits;
    }
}
