package dev.weir.examples.board;

import dev.weir.examples.board.Storage.SavedFile;
import dev.weir.query.CacheOptions;
import dev.weir.query.QueryCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.test.StepVerifier;

class StorageTest {
    @TempDir
    Path folder;

    private volatile Instant now = Instant.EPOCH;

    @AutoClose
    private final QueryCache cache = QueryCache.create(CacheOptions.defaults(), () -> now);

    private Storage storage;

    @BeforeEach
    void cacheAFileOfTwoBytesAndThenGrowIt() throws IOException {
        storage = new Storage(cache, folder);
        Files.writeString(folder.resolve("state.json"), "{}");
        expectSize(2);
        Files.writeString(folder.resolve("state.json"), "{   }");
    }

    private void expectSize(long bytes) {
        StepVerifier.create(storage.files())
                .expectNext(List.of(new SavedFile("state.json", bytes)))
                .verifyComplete();
    }

    @Test
    void theDiskIsReadAgainOnlyWhenTheAnswerIsTooOld() {
        now = Instant.EPOCH.plus(Storage.MAX_AGE).minusMillis(1);
        expectSize(2);

        now = Instant.EPOCH.plus(Storage.MAX_AGE);
        expectSize(5);
    }

    @Test
    void theDiskIsReadAgainAfterAnInvalidation() {
        storage.invalidate();
        expectSize(5);
    }
}
