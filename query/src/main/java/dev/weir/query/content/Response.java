package dev.weir.query.content;

import java.util.List;

/**
 * A response taken apart. It has been through the user's normalizer and weigher, so those cannot fail halfway through
 * storing it.
 *
 * @param skeleton what the request itself keeps
 * @param entities by their positions in the shape
 */
public record Response(Object skeleton, Shape shape, List<Weighed> entities, long weight) {

    /** The response as it came, whatever the cache has. */
    public Resolved asFetched() {
        return Resolved.of(skeleton, shape, position -> entities.get(position).value());
    }
}
