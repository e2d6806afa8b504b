package dev.weir.store.delivery;

import org.jspecify.annotations.Nullable;

/** Marks a thread that must not deliver, such as a toolkit's. A store without a scheduler then hands the work over. */
public final class Bystander {
    private static final ThreadLocal<@Nullable Bystander> CURRENT = new ThreadLocal<>();

    /** Spares other programs the look-up. It needs no fence, since only a thread that has set it must see it. */
    private static boolean everUsed;

    private boolean reachedReducer;

    private Bystander() {}

    /**
     * Whatever the work dispatches, subscribes or cancels, on any store, is delivered by another thread. Returns true if
     * an action got past the middleware meanwhile.
     */
    public static boolean run(Runnable work) {
        everUsed = true;
        Bystander outer = CURRENT.get();
        Bystander inner = new Bystander();
        CURRENT.set(inner);
        try {
            work.run();
            return inner.reachedReducer;
        } finally {
            CURRENT.set(outer);
        }
    }

    public static void onAction() {
        Bystander current = everUsed ? CURRENT.get() : null;
        if (current != null) {
            current.reachedReducer = true;
        }
    }

    static boolean isCurrentThread() {
        return everUsed && CURRENT.get() != null;
    }
}
