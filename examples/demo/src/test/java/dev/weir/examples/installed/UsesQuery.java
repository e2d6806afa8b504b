package dev.weir.examples.installed;

import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Mono;

/** Prints: wren after 1 fetch */
public final class UsesQuery {
    private UsesQuery() {}

    record Post(long id, String title) {}

    public static void main(String[] arguments) {
        AtomicInteger fetches = new AtomicInteger();
        try (QueryCache cache = QueryCache.create()) {
            EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
            Query<Long, Post> byId = cache.entityQuery(
                    "post", posts, id -> Mono.just(new Post(id, "wren")).doOnNext(post -> fetches.incrementAndGet()));
            System.out.println(byId.get(7L).then(byId.get(7L)).block().title() + " after " + fetches + " fetch");
        }
    }
}
