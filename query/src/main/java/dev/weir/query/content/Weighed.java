package dev.weir.query.content;

/**
 * An entity on its way into the cache.
 *
 * @param detailed false for a summary, which does not answer a lookup by id
 */
public record Weighed(Object value, long weight, boolean detailed) {

    /** Takes the place of a deleted entity, so that its lists are whole without it. */
    public static final Weighed DELETION = new Weighed(Resolved.HIDDEN, EvictionOrder.MARK, true);

    boolean isDeletion() {
        return value == Resolved.HIDDEN;
    }
}
