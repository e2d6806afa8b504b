package dev.weir.store.delivery;

/** A shown state, with the number of changes that led to it, so that a subscriber can tell which it has seen. */
record Snapshot(long number, Object root) {}
