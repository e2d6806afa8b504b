package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;

/** What is made from a response that bypasses the cache bypasses it too. */
class BypassTest {
    private final Blog blog = new Blog();
    private final Sinks.Empty<Void> network = Sinks.empty();
    private final List<String> askedFor = new CopyOnWriteArrayList<>();
    private final Query<String, Seq<Post>> drafts = blog.cache.listQuery(
            "drafts",
            blog.posts,
            (String folder) -> Mono.deferContextual(context -> {
                askedFor.add(context.get("user"));
                return Mono.just(List.of(post(1, context.get("user"))));
            }),
            CacheOptions.defaults().cacheIf((String folder) -> folder.equals("public")));
    private final Query<String, Seq<Post>> middle = blog.cache.listQuery(
            "middle", blog.posts, folder -> network.asMono().then(drafts.get(folder)));
    private final Query<String, Seq<Post>> outer = blog.cache.listQuery("outer", blog.posts, middle::get);

    private static Context as(String user) {
        return Context.of("user", user);
    }

    private CompletableFuture<String> get(Query<String, Seq<Post>> query, String user) {
        return query.get("mine").map(Blog::titles).contextWrite(as(user)).toFuture();
    }

    @Test
    void nothingIsStoredAtAnyLevelAndNothingIsFetchedTwice() {
        network.tryEmitEmpty();

        assertThat(get(outer, "ann")).isCompletedWithValue("ann");

        assertThat(blog.posts.get(1L)).isEmpty();
        assertThat(List.of(outer.peek("mine"), middle.peek("mine"))).allMatch(Option::isEmpty);
        assertThat(blog.cache.stats().values()).allMatch(stats -> stats.fetches() <= 1);
    }

    @Test
    void thoseWhoHadJoinedEachGetTheirOwn() {
        List<CompletableFuture<String>> calls = List.of(get(outer, "ann"), get(outer, "bob"), get(middle, "cy"));
        List<String> watched = describe(outer.watch("mine").contextWrite(as("di")), Blog::titles);

        network.tryEmitEmpty();

        assertThat(calls).extracting(call -> call.getNow(null)).containsExactly("ann", "bob", "cy");
        assertThat(watched).containsExactly("Loading", "Data di");
        assertThat(askedFor).containsExactlyInAnyOrder("ann", "bob", "cy", "di");
        assertThat(blog.posts.get(1L)).isEmpty();
    }

    @Test
    void aWatchStaysItsWatchersOwnAndGoesOnFollowing() {
        VirtualTimeScheduler time = VirtualTimeScheduler.create();
        blog.load("birds", post(2, "wren"));
        Query<String, Seq<Post>> both = blog.cache.listQuery(
                "both",
                blog.posts,
                folder -> blog.byTopic.get("birds").zipWhen(birds -> drafts.get(folder), Seq::appendAll));
        Query<String, Seq<Post>> screen = blog.cache.listQuery(
                "screen",
                blog.posts,
                both::get,
                CacheOptions.defaults().pollEvery(Duration.ofSeconds(1)).timedBy(time));
        List<String> seen = describe(screen.watch("mine").contextWrite(as("ann")), Blog::titles);

        blog.posts.put(post(2, "owl"));
        screen.invalidate("mine");
        both.invalidate("mine");
        drafts.invalidateAll();
        time.advanceTimeBy(Duration.ofSeconds(1));
        blog.answerList(1, post(3, "jay"));

        assertThat(seen)
                .startsWith("Loading", "Data wren ann")
                .contains("Data owl ann")
                .endsWith("Data jay ann");
        assertThat(askedFor).hasSize(6).containsOnly("ann");
        assertThat(blog.posts.get(1L)).isEmpty();
        assertThat(screen.peek("mine")).isEmpty();
    }

    @Test
    void aParameterThatTheRuleAllowsIsCachedAsEver() {
        network.tryEmitEmpty();

        outer.get("public").contextWrite(as("ann")).block();

        assertThat(outer.peek("public")).isNotEmpty();
    }

    @Test
    void aBatchIsNotSharedEither() {
        Query<Long, Post> batched = blog.cache.batchQuery(
                "batched",
                blog.posts,
                (List<Long> ids) -> drafts.get("mine")
                        .map(own ->
                                Vector.ofAll(ids).map(id -> post(id, own.head().title()))),
                CacheOptions.defaults().batch(2, Duration.ofMillis(1)));

        var both = Mono.zip(
                        batched.get(1L).contextWrite(as("ann")), batched.get(2L).contextWrite(as("bob")))
                .block();

        assertThat(both.toList()).containsExactly(post(1, "ann"), post(2, "bob"));
        assertThat(blog.posts.table().blockFirst()).isEmpty();
    }
}
