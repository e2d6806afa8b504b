package dev.weir.query.content;

import dev.weir.selectors.Equality;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * What the cache knows of a query.
 *
 * @param type for an entity query, the region in which its parameter is an id
 * @param denormalize gives {@code None} if the response's one entity is hidden
 */
public record Source(
        CacheRegion region,
        @Nullable CacheRegion type,
        Function<Object, Mono<Object>> fetch,
        Function<Object, Normalized> normalize,
        Function<Resolved, Option<Object>> denormalize) {

    /** A response taken apart. */
    public record Normalized(Object skeleton, Map<Slot, Weighed> entities) {

        /** The response as it came, whatever the cache has. */
        public Resolved asFetched() {
            Map<Slot, Option<Object>> values = new HashMap<>();
            entities.forEach((slot, entity) -> values.put(slot, Option.some(entity.value())));
            return new Resolved(skeleton, values);
        }
    }

    /** What a response is made from: the request's own data, and its entities as they were at one moment. */
    public record Resolved(Object skeleton, Map<Slot, Option<Object>> entities) {

        /** Tells whether it would give the same response. */
        public boolean isSameAs(Resolved other) {
            return entities.size() == other.entities.size()
                    && Sameness.byEquals(skeleton, other.skeleton)
                    && entities.entrySet().stream()
                            .allMatch(entry -> Equality.standard()
                                    .same(
                                            entry.getValue(),
                                            other.entities.getOrDefault(entry.getKey(), Option.none())));
        }
    }
}
