package dev.weir.store;

/** What an effect does with an action that comes while it is still working on an earlier one. It may gain constants. */
public enum Overlap {
    /** Works on both at once. */
    PARALLEL,
    /** Keeps the new one until the earlier ones are done. */
    QUEUE,
    /** Cancels the earlier one. Nothing that it emits is applied after the new action. */
    LATEST,
    /** Drops the new one. */
    IGNORE
}
