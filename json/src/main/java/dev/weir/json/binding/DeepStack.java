package dev.weir.json.binding;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reading takes many frames for each level, so the deepest value that is allowed may not fit the caller's stack. */
final class DeepStack {
    private static final long BYTES = 16 << 20;

    private DeepStack() {}

    /** Runs the work, and if the stack overflows, once more on a thread that has room. */
    static <T extends @Nullable Object> T run(Supplier<T> work) {
        try {
            return work.get();
        } catch (StackOverflowError tooDeep) {
            try {
                return CompletableFuture.supplyAsync(
                                work, task -> new Thread(null, task, "weir-json-deep", BYTES).start())
                        .join();
            } catch (CompletionException failure) {
                if (failure.getCause() instanceof RuntimeException refused) {
                    throw refused;
                }
                throw tooDeep;
            }
        }
    }
}
