package dev.weir.examples.board;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.blockhound.BlockHound;
import reactor.core.scheduler.Schedulers;

/**
 * Fails a test during which an event loop, or another of Reactor's non-blocking threads, made a blocking call. It
 * records the calls, because an error that BlockHound threw could be swallowed on the way.
 */
final class NoBlocking implements BeforeAllCallback, AfterEachCallback {
    private static final Queue<AssertionError> CALLS = new ConcurrentLinkedQueue<>();

    @Override
    public void beforeAll(ExtensionContext context) {
        Schedulers.shutdownNow(); // A thread that began to idle before would seem to block.
        BlockHound.install(hound -> hound
                // BlockHound knows java.io, but not these.
                .markAsBlocking("sun.nio.ch.FileChannelImpl", "force", "(Z)V")
                .markAsBlocking(Files.class, "size", "(Ljava/nio/file/Path;)J")
                .blockingMethodCallback(method -> CALLS.add(new AssertionError(
                        method + " on " + Thread.currentThread().getName()))));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        List<AssertionError> calls = takeCalls();
        if (!calls.isEmpty()) {
            throw new AssertionError(calls.size() + " blocking calls, of which the cause is the first", calls.get(0));
        }
    }

    static List<AssertionError> takeCalls() {
        return Stream.generate(CALLS::poll).takeWhile(Objects::nonNull).toList();
    }
}
