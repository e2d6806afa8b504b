package dev.weir.simulation.steps;

import dev.weir.simulation.world.World;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Flushes, restarts and crashes. */
final class SavingSteps {
    private SavingSteps() {}

    static List<Step> all() {
        return List.of(
                Step.of("flush", 4, SavingSteps::flush),
                Step.of("restart", 1, world -> world.restartOn(world.program().folder)),
                Step.of("jump and restart", 1, SavingSteps::jumpAndRestart),
                Step.of("crash after a flush", 2, world -> world.restartOn(flushedCopy(world))));
    }

    /** Looking at the past must not change what is saved, and a commit after the jump would hide that it did. */
    private static void jumpAndRestart(World world) {
        HistorySteps.jump(world);
        world.restartOn(world.program().folder);
    }

    private static void flush(World world) {
        world.program().persistence.flush().block();
    }

    /** The files as a kill would leave them. Only this reads the journal, which a close folds into the snapshot. */
    private static Path flushedCopy(World world) {
        flush(world);
        try {
            Path copy = Files.createDirectories(world.newFolder());
            // The saver may be folding now. It replaces the snapshot first, so this order gives a pair that it had.
            for (String name : List.of("journal.jsonl", "state.json")) {
                Files.copy(world.program().folder.resolve(name), copy.resolve(name));
            }
            return copy;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
