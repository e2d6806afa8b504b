package dev.weir.store.delivery;

import dev.weir.store.Transition;
import java.util.List;

/**
 * A commit as its listeners hear it.
 *
 * @param number its place among the store's commits, counted from 1
 * @param queued whether earlier commits were waiting to be delivered when it was made
 */
public record Commit(long number, List<? extends Transition<?, ?>> transitions, Origin origin, boolean queued) {}
