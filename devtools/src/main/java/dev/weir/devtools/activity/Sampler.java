package dev.weir.devtools.activity;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the actions to trace, since that costs a hundred times a bare dispatch. Each thread has an allowance for each
 * class of action, so a flood of ticks cannot use up that of a click.
 *
 * <p>Only the holder of the store's lock calls it.
 */
final class Sampler {
    static final int AT_ONCE = 256;

    private static final int SLOTS = 512;

    /** Two that meet in a slot push each other out, and so are both traced: slow, but nothing is lost. */
    private final @Nullable Allowance[] allowances = new Allowance[SLOTS];

    private static final class Allowance {
        final Class<?> type;
        final long thread;
        long left = AT_ONCE;
        long millis;

        Allowance(Class<?> type, long thread, long millis) {
            this.type = type;
            this.thread = thread;
            this.millis = millis;
        }
    }

    /** An allowance grows by one each millisecond. */
    boolean admits(Class<?> type, long thread, long millis) {
        int slot = (int) ((type.hashCode() + thread) & (SLOTS - 1));
        Allowance allowance = allowances[slot];
        if (allowance == null || allowance.type != type || allowance.thread != thread) {
            allowance = new Allowance(type, thread, millis);
            allowances[slot] = allowance;
        }
        if (millis != allowance.millis) {
            // The time of day may also be set back.
            allowance.left = Math.min(AT_ONCE, allowance.left + Math.abs(millis - allowance.millis));
            allowance.millis = millis;
        }
        if (allowance.left == 0) {
            return false;
        }
        allowance.left--;
        return true;
    }
}
