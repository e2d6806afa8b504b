package dev.weir.persistence;

import static dev.weir.persistence.Notes.contents;
import static dev.weir.persistence.Notes.copy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.persistence.Notes.State;
import dev.weir.store.Store;
import dev.weir.testing.ChildJvm;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a writing JVM at random moments. {@code -Dweir.kills=500} does it more often. */
class CrashTest {
    private static final int KILLS = Integer.getInteger("weir.kills", 20);

    /** The padding changes with each step, so that the journal is folded every few flushes. */
    record Padded(State state, String padding) {
        static Padded of(State state) {
            return new Padded(state, ("step " + state.step()).repeat(state.step() % 3 * 5_000));
        }
    }

    static Store<Padded, Integer> storeOn(Persistence<Padded> saved) {
        return Store.builder(
                        Padded.of(State.EMPTY),
                        (Padded padded, Integer any) -> Padded.of(padded.state().next()))
                .plugin(saved)
                .onError(tornRecord -> {})
                .build();
    }

    /** Steps in batches of two until it is killed, and prints each step that a flush has vouched for. */
    static final class Writing {
        private Writing() {}

        public static void main(String[] arguments) {
            var saved = Persistence.open(Path.of(arguments[0]), Padded.class);
            var store = storeOn(saved);
            System.out.println(store.state().state().step());
            for (int round = 0; round < 100_000; round++) {
                store.dispatchAll(List.of(1, 1));
                int step = store.state().state().step();
                var flushed = saved.flush().toFuture();
                store.dispatchAll(List.of(1, 1));
                flushed.join();
                System.out.println(step);
            }
        }
    }

    @Test
    @org.junit.jupiter.api.Timeout(value = 1, unit = TimeUnit.HOURS)
    void afterAKillTheFolderOpensToARealStateNoOlderThanTheLastFlush(@TempDir Path temp) throws Exception {
        Random random = new Random(1);
        Path folder = temp.resolve("data");
        for (int kill = 0; kill < KILLS; kill++) {
            int flushed = runAndKill(folder, random);
            // A copy is checked, so that the next child has to recover from the crash too.
            Path copy = Files.createDirectory(temp.resolve("copy " + kill));
            for (String name : contents(folder).keySet()) {
                Files.copy(folder.resolve(name), copy.resolve(name));
            }
            try (var store = storeOn(Persistence.open(copy, Padded.class))) {
                int step = store.state().state().step();
                assertThat(step).isGreaterThanOrEqualTo(flushed).isEven();
                assertThat(store.state().equals(Padded.of(State.at(step)))).isTrue();
            }
        }
    }

    /** The child has a foreign locale, time zone and charset, none of which may matter. */
    private static int runAndKill(Path folder, Random random) throws Exception {
        List<String> options = List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.language=tr",
                "-Duser.timezone=Asia/Kathmandu",
                "-Dfile.encoding=ISO-8859-1");
        Process child = ChildJvm.of(options, Writing.class, folder.toString()).start();
        try (BufferedReader output = child.inputReader()) {
            int flushed = 0;
            for (int lines = 1 + random.nextInt(25); lines > 0; lines--) {
                flushed = Integer.parseInt(output.readLine());
            }
            long moment = System.nanoTime() + random.nextInt(20_000_000);
            while (System.nanoTime() < moment) {
                Thread.onSpinWait();
            }
            // Through the handle, which leaves the output open: the child may have vouched for more since.
            child.toHandle().destroyForcibly();
            child.waitFor();
            return output.lines().mapToInt(Integer::parseInt).reduce(flushed, Math::max);
        } finally {
            child.destroyForcibly().waitFor();
        }
    }
}
