package dev.weir.store.core;

import java.util.function.Consumer;

/**
 * Makes middleware that dispatches without end overflow the stack between two commits. Left alone, it would overflow
 * wherever the stack is deepest, which is in some blameless subscriber.
 */
final class StackReserve {
    private static final int UNCHECKED_NESTING = 16;

    /** Some tens of kilobytes. */
    private static final int RESERVED_FRAMES = 256;

    private static final ThreadLocal<int[]> NESTING = ThreadLocal.withInitial(() -> new int[1]);

    private StackReserve() {}

    static <A> void pass(A action, Consumer<A> middleware) {
        int[] nesting = NESTING.get();
        try {
            if (++nesting[0] > UNCHECKED_NESTING) {
                descend(RESERVED_FRAMES, 1, 2, 3, 4, 5, 6);
            }
            middleware.accept(action);
        } finally {
            nesting[0]--;
        }
    }

    /** The values are needed after the call, so that even a compiled frame has to hold them. */
    private static long descend(int frames, long a, long b, long c, long d, long e, long f) {
        return frames == 0 ? a : (((((descend(frames - 1, b, c, d, e, f, a) ^ a) * b) ^ c) * d) ^ e) * f;
    }
}
