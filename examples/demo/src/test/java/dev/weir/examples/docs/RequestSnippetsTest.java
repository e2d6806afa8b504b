package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryState;
import dev.weir.store.Lens;
import io.vavr.Tuple;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class RequestSnippetsTest {
    record Post(long id, String title) {}

    record Page(Seq<Post> posts, String cursor) {}

    static final class Api {
        Mono<List<Post>> postsOn(String topic) {
            return Mono.just(List.of(new Post(7, topic)));
        }

        Mono<Post> post(long id) {
            return Mono.error(new IllegalStateException("post " + id + " should have come from the cache"));
        }

        Mono<Page> page(String cursor) {
            return Mono.just(new Page(Vector.of(new Post(8, "paged")), cursor + "+1"));
        }

        Mono<Post> rename(long id, String title) {
            return Mono.just(new Post(id, title + " (saved)"));
        }
    }

    @Test
    void requests() {
        Api api = new Api();
        var cache = QueryCache.create(CacheOptions.defaults().maxAge(Duration.ofMinutes(5)));
        EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
        Query<String, Seq<Post>> byTopic = cache.listQuery("byTopic", posts, api::postsOn);
        Query<Long, Post> byId = cache.entityQuery("post", posts, api::post);

        Mono<Seq<Post>> birds = byTopic.get("birds");
        Mono<Post> seven = byId.get(7L); // no fetch if any request has brought post 7
        Flux<QueryState<Seq<Post>>> live = byTopic.watch("birds");
        assertThat(birds.then(seven).block()).isEqualTo(new Post(7, "birds"));

        Query<String, Page> pages = cache.query(
                "page",
                api::page,
                (page, out) -> Tuple.of(out.addAll(posts, page.posts()), page.cursor()),
                (kept, in) -> new Page(in.getAll(posts, kept._1()), kept._2()));
        assertThat(pages.get("0").block()).isEqualTo(api.page("0").block());

        Mono<Post> renamed = cache.mutate(
                api.rename(7, "Wrens"),
                edits -> edits.update(posts, 7L, post -> Lens.of(Post::title).set(post, "Wrens")),
                (saved, edits) -> edits.put(posts, saved));
        assertThat(renamed.thenMany(live).blockFirst().data().get()).containsExactly(new Post(7, "Wrens (saved)"));
    }
}
