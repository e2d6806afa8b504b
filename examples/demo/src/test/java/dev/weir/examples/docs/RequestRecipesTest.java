package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.PagedQuery;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryState;
import dev.weir.query.SingleQuery;
import dev.weir.store.Lens;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;
import reactor.util.retry.Retry;

class RequestRecipesTest {
    record Post(long id, String title, Option<String> body) {}

    /** Notes each call. Its lists have summaries. */
    static final class Api {
        final List<String> calls = new ArrayList<>();
        int outages;

        private <T> Mono<T> answer(String call, T value) {
            return Mono.defer(() -> {
                calls.add(call);
                return outages-- > 0 ? Mono.error(new IOException("reset")) : Mono.just(value);
            });
        }

        static Post summary(long id) {
            return new Post(id, "post " + id, Option.none());
        }

        Mono<List<Post>> postsOn(String topic) {
            return answer("on " + topic, List.of(summary(7), summary(8)));
        }

        Mono<Post> post(long id) {
            return answer("post " + id, new Post(id, "post " + id, Option.some("body")));
        }

        Mono<List<Post>> posts(List<Long> ids) {
            return answer("posts " + ids, ids.stream().map(Api::summary).toList());
        }

        Mono<List<Long>> topIds(String day) {
            return answer("top", List.of(7L, 8L));
        }

        Mono<List<Post>> page(String topic, int number) {
            return answer("page " + number, number < 3 ? List.of(summary(number)) : List.of());
        }

        Mono<Post> publish(String topic, String title) {
            return answer("publish", summary(9));
        }

        Mono<Void> delete(long id) {
            return answer("delete " + id, id).then();
        }

        Mono<String> motto() {
            return answer("motto", "carry on");
        }

        Mono<List<Post>> drafts() {
            return Mono.deferContextual(context -> answer("drafts of " + context.get("user"), List.of(summary(1))));
        }
    }

    private final VirtualTimeScheduler time = VirtualTimeScheduler.create();
    private final Api api = new Api();
    private final QueryCache cache = QueryCache.create(
            CacheOptions.defaults().timedBy(time), () -> Instant.ofEpochMilli(time.now(TimeUnit.MILLISECONDS)));
    private final EntityType<Long, Post> posts = cache.entityType("posts", Post::id);

    @Test
    void tags() {
        Query<String, Seq<Post>> byTopic = cache.listQuery(
                "byTopic",
                posts,
                api::postsOn,
                CacheOptions.defaults().tags("posts").tagsOf((String topic) -> List.of("topic:" + topic)));

        Mono<Post> published =
                cache.mutate(api.publish("birds", "Wrens"), edits -> edits.invalidateTags("topic:birds"));

        Stream.of("birds", "fish").forEach(topic -> byTopic.watch(topic).subscribe());
        published.block();
        assertThat(api.calls).containsExactly("on birds", "on fish", "publish", "on birds");
    }

    @Test
    void addingARow() {
        Query<String, Seq<Post>> byTopic = cache.listQuery("byTopic", posts, api::postsOn);
        List<Seq<Long>> shown = new ArrayList<>();
        byTopic.watch("birds").subscribe(state -> state.data().forEach(list -> shown.add(list.map(Post::id))));

        Post draft = new Post(-1, "Wrens", Option.none());
        Runnable listDraft = () -> byTopic.peek("birds").forEach(list -> byTopic.put("birds", list.append(draft)));

        Mono<Post> published = cache.mutate(
                api.publish("birds", "Wrens").doFirst(listDraft),
                edits -> edits.put(posts, draft),
                (saved, edits) -> edits.put(posts, saved));

        for (int outages : List.of(1, 0)) {
            shown.clear();
            api.calls.clear();
            api.outages = outages;
            published.onErrorComplete().block();
            assertThat(shown).startsWith(Vector.of(7L, 8L, -1L)).endsWith(Vector.of(7L, 8L));
            assertThat(api.calls).containsExactly("publish", "on birds");
            assertThat(posts.get(-1L)).isEmpty();
        }
    }

    @Test
    void pollingAndDeleting() {
        Query<String, Seq<Post>> byTopic = cache.listQuery("byTopic", posts, api::postsOn);

        Flux<QueryState<Seq<Post>>> polled =
                byTopic.watchWith("birds", CacheOptions.defaults().pollEvery(Duration.ofSeconds(30)));

        Mono<Void> deleted = cache.mutate(api.delete(7), edits -> edits.markDeleted(posts, 7L));

        polled.subscribe();
        time.advanceTimeBy(Duration.ofSeconds(30));
        deleted.block();
        assertThat(byTopic.get("birds").block()).containsExactly(Api.summary(8));
        assertThat(api.calls).containsExactly("on birds", "on birds", "delete 7");
    }

    @Test
    void staleData() {
        Query<String, Seq<Post>> byTopic = cache.listQuery(
                "byTopic",
                posts,
                api::postsOn,
                CacheOptions.defaults()
                        .maxAge(Duration.ofMinutes(1))
                        .staleWhileRefreshing(Duration.ofMinutes(10))
                        .staleIfError(Duration.ofHours(1)));

        byTopic.get("birds").block();
        api.outages = 2;
        time.advanceTimeBy(Duration.ofMinutes(5));
        assertThat(byTopic.get("birds").block()).hasSize(2);
        time.advanceTimeBy(Duration.ofMinutes(30));
        assertThat(byTopic.get("birds").block()).hasSize(2);

        QueryCache.Stats stats = cache.stats().get("byTopic");
        double hitRate = (double) stats.hits() / (stats.hits() + stats.misses());

        assertThat(hitRate).isEqualTo(1.0 / 3);
        assertThat(stats.failures()).isEqualTo(2);
    }

    @Test
    void batchesAndComposition() {
        Query<Long, Post> byId = cache.batchQuery("post", posts, api::posts);

        Query<String, Seq<Post>> top =
                cache.listQuery("top", posts, day -> api.topIds(day).flatMap(byId::getAll));

        var today = top.get("today").toFuture();
        time.advanceTimeBy(Duration.ofMillis(5));
        assertThat(today.getNow(null)).hasSize(2);
        top.watch("today").subscribe();
        posts.put(Api.summary(7));
        assertThat(api.calls).containsExactly("top", "posts [7, 8]");
    }

    @Test
    void pages() {
        PagedQuery<String, Post, Integer> feed = cache.pagedQuery(
                "feed",
                posts,
                1,
                (topic, number) -> api.page(topic, number)
                        .map(found ->
                                new PagedQuery.Page<>(Vector.ofAll(found), Option.when(!found.isEmpty(), number + 1))));

        Flux<QueryState<PagedQuery.Page<Post, Integer>>> shown = feed.watch("birds");
        Mono<PagedQuery.Page<Post, Integer>> longer = feed.loadMore("birds");

        shown.subscribe();
        assertThat(longer.repeat(5).blockLast().items()).containsExactly(Api.summary(1), Api.summary(2));
        assertThat(api.calls).containsExactly("page 1", "page 2", "page 3");
    }

    @Test
    void merging() {
        EntityType<Long, Post> articles = cache.entityType(
                "articles",
                Post::id,
                CacheOptions.defaults()
                        .merge(
                                (Post post) -> post.body().isDefined(),
                                (older, newer) ->
                                        Lens.of(Post::body).update(newer, body -> body.orElse(older.body()))));

        cache.entityQuery("article", articles, api::post).get(7L).block();
        assertThat(cache.listQuery("articles", articles, api::postsOn)
                        .get("birds")
                        .block())
                .extracting(post -> post.body().isDefined())
                .containsExactly(true, false);
    }

    @Test
    void noParameter() {
        SingleQuery<String> motto = cache.singleQuery("motto", api::motto);
        SingleQuery<Seq<Post>> news =
                cache.listQuery("news", posts, api::postsOn).bind("news");

        assertThat(motto.get().repeat(1).blockLast()).isEqualTo("carry on");
        assertThat(news.get().block()).hasSize(2);
        assertThat(api.calls).containsExactly("motto", "on news");
    }

    @Test
    void retrying() {
        Retry patiently = Retry.backoff(3, Duration.ofMillis(10)).filter(IOException.class::isInstance);
        Query<Long, Post> byId =
                cache.entityQuery("post", posts, id -> api.post(id).retryWhen(patiently));

        api.outages = 2;
        StepVerifier.withVirtualTime(() -> byId.get(7L))
                .thenAwait(Duration.ofSeconds(1))
                .expectNextCount(1)
                .verifyComplete();
        assertThat(api.calls).hasSize(3);
    }

    @Test
    void partitions() {
        var cache = QueryCache.create(CacheOptions.defaults().partitionBy(context -> context.get("user"), 10_000));
        EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
        Query<String, Seq<Post>> folder = cache.listQuery("folder", posts, name -> api.drafts());

        Mono<Seq<Post>> drafts = folder.get("drafts").contextWrite(Context.of("user", "u17"));
        posts.in("u17").put(Api.summary(2)); // a push has no Context
        cache.in("u17").clear(); // at the logout

        drafts.then(drafts)
                .then(folder.in("u18").get("drafts").contextWrite(Context.of("user", "u18")))
                .block();
        assertThat(api.calls).containsExactly("drafts of u17", "drafts of u18");
        assertThat(posts.in("u17").get(2L)).isEmpty();
    }
}
