package dev.weir.store.delivery;

/** Marks a thread that must not deliver, such as a toolkit's. A store without a scheduler then hands the work over. */
public final class Bystander {
    private static final ThreadLocal<Boolean> MARK = ThreadLocal.withInitial(() -> false);

    /** Spares other programs the look-up. It needs no fence, since only a thread that has set it must see it. */
    private static boolean everUsed;

    private Bystander() {}

    /** Whatever the work dispatches, subscribes or cancels, on any store, is delivered by another thread. */
    public static void run(Runnable work) {
        everUsed = true;
        boolean outer = MARK.get();
        MARK.set(true);
        try {
            work.run();
        } finally {
            MARK.set(outer);
        }
    }

    static boolean isCurrentThread() {
        return everUsed && MARK.get();
    }
}
