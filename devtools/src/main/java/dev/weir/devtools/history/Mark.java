package dev.weir.devtools.history;

/**
 * Points to an entry without keeping its state alive.
 *
 * @param era the numbering that the id belongs to, since ids start again when a history is emptied or imported
 */
public record Mark(Object era, long id) {}
