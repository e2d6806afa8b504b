package dev.weir.query.content;

/** An entity on its way into the cache. */
public record Weighed(Object value, long weight) {}
