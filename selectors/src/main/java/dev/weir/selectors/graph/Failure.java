package dev.weir.selectors.graph;

/** The value of a node whose function, or whose input, threw. */
record Failure(Throwable cause) {}
