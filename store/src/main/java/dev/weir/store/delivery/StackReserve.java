package dev.weir.store.delivery;

import java.util.function.Consumer;

/**
 * Makes a caller whose stack is nearly used up overflow before anything has changed. Left alone, it would overflow
 * wherever the stack is deepest, which is in some blameless subscriber or halfway through an effect's bookkeeping.
 *
 * <p>It takes about a microsecond, so a plain dispatch does without. It is for work that involves effects or
 * closes plugins, and for middleware that dispatches without end.
 */
public final class StackReserve {
    private static final int UNCHECKED_NESTING = 16;

    /** Some tens of kilobytes. */
    private static final int RESERVED_FRAMES = 256;

    private static final ThreadLocal<int[]> NESTING = ThreadLocal.withInitial(() -> new int[1]);

    private StackReserve() {}

    public static void require() {
        descend(RESERVED_FRAMES, 1, 2, 3, 4, 5, 6);
    }

    public static <A> void pass(A action, Consumer<A> middleware) {
        int[] nesting = NESTING.get();
        try {
            if (++nesting[0] > UNCHECKED_NESTING) {
                require();
            }
            middleware.accept(action);
        } finally {
            nesting[0]--;
        }
    }

    /** The values are needed after the call, so that even a compiled frame has to hold them. */
    private static long descend(int frames, long a, long b, long c, long d, long e, long f) {
        if (frames == 0) {
            return a;
        }
        long below = descend(frames - 1, b, c, d, e, f, a);
        return (((below ^ a) + b) ^ ((below ^ c) + d)) | ((below ^ e) + f);
    }
}
