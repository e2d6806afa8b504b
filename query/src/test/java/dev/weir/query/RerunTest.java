package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;

/** When the function of a composed request runs again, and when it need not. */
class RerunTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();
    private static final List<Long> IDS = List.of(1L, 2L);

    private final VirtualTimeScheduler time = VirtualTimeScheduler.create();
    private final Blog blog = new Blog(NONE.timedBy(time), NONE, NONE);

    private Query<String, Seq<Post>> outer(Function<Blog, Mono<? extends Iterable<Post>>> fetch) {
        return blog.cache.listQuery("outer", blog.posts, any -> fetch.apply(blog));
    }

    private long runs() {
        return blog.cache.stats().get("outer").fetches();
    }

    static Stream<Function<Blog, Mono<? extends Iterable<Post>>>> sorts() {
        return Stream.of(
                blog -> Flux.fromIterable(IDS)
                        .concatMap(blog.byId::get)
                        .collectSortedList(Comparator.comparing(Post::title)),
                blog -> blog.byId.getAll(IDS).map(posts -> posts.sortBy(Post::title)),
                blog -> blog.byTopic.get("all").map(posts -> posts.sortBy(Post::title)),
                // It hands on the very list, having judged it.
                blog -> blog.byTopic
                        .get("all")
                        .map(posts -> posts.head().title().equals("a") ? posts : posts.reverse()),
                // It hands on a list untouched, having judged one of its rows elsewhere.
                blog -> blog.byId
                        .get(1L)
                        .flatMap(first -> blog.byId.getAll(first.title().equals("a") ? IDS : List.of(2L, 1L))),
                blog -> blog.byTopic
                        .watch("all")
                        .next()
                        .map(state -> state.data().get().sortBy(Post::title)),
                blog -> blog.posts.table().next().map(table -> table.toVector().sortBy(Post::title)));
    }

    @ParameterizedTest
    @MethodSource("sorts")
    void anOrderThatWasRightAlreadyIsMadeAgain(Function<Blog, Mono<? extends Iterable<Post>>> sort) {
        blog.load("all", post(1, "a"), post(2, "b"));
        List<String> seen = describe(outer(sort).watch("any"), Blog::titles);

        blog.posts.put(post(1, "z"));

        assertThat(seen).startsWith("Loading", "Data a b").endsWith("Data b z");
        assertThat(blog.listCalls).hasSize(1);
    }

    static Stream<Function<Blog, Mono<? extends Iterable<Post>>>> passThroughs() {
        return Stream.of(
                blog -> Mono.just(IDS).flatMap(blog.byId::getAll),
                blog -> blog.byTopic.get("all").timeout(Duration.ofDays(1)).retry(2));
    }

    @ParameterizedTest
    @MethodSource("passThroughs")
    void aListThatIsHandedOnUntouchedNeedsNoRerun(Function<Blog, Mono<? extends Iterable<Post>>> fetch) {
        blog.load("all", post(1, "a"), post(2, "b"));
        List<String> seen = describe(outer(fetch).watch("any"), Blog::titles);

        blog.posts.put(post(1, "z"));
        blog.posts.markDeleted(2L);

        assertThat(seen).containsExactly("Loading", "Data a b", "Data z b", "Data z");
        assertThat(runs()).isEqualTo(1);
    }

    @Test
    void aFilterThatIsHandedOnStaysRight() {
        blog.load("all", post(1, "open"), post(2, "open"));
        Query<String, Seq<Post>> titled = blog.byTitle();
        List<String> seen = describe(outer(any -> titled.get("open")).watch("any"), Blog::titles);

        blog.posts.put(post(1, "closed"));

        assertThat(seen).endsWith("Data open");
    }

    @Test
    void getAllKeepsTheOrderAndLeavesOutWhatIsNotThere() {
        blog.posts.put(post(2, "cached"));
        var all = blog.byId.getAll(List.of(3L, 2L, 9L, 1L)).map(Blog::titles).toFuture();

        blog.postCalls.get(2).reply().emit(post(1, "first"));
        blog.postCalls.get(1).reply().complete();
        blog.postCalls.get(0).reply().emit(post(3, "third"));

        assertThat(all).isCompletedWithValue("third cached first");
    }

    private Query<String, Seq<Post>> filterOfALongList() {
        blog.load(
                "all", LongStream.range(0, 1_000).mapToObj(id -> post(id, "no")).toArray(Post[]::new));
        return outer(any -> blog.byTopic
                .get("all")
                .map(all -> all.filter(post -> post.title().equals("yes"))));
    }

    @Test
    void aBurstOfWritesToALongListCostsOneRerunAndNotTheWritersTime() {
        List<String> seen = describe(filterOfALongList().watch("any"), rows -> "" + rows.size());

        LongStream.range(0, 500).forEach(id -> blog.posts.put(post(id, "yes")));
        assertThat(runs()).isEqualTo(1);
        time.advanceTimeBy(Duration.ofMillis(20));

        assertThat(seen).containsExactly("Loading", "Data 0", "Loading 0", "Data 500");
        assertThat(runs()).isEqualTo(2);
    }

    @Test
    void aCallerDoesNotWaitForThePauseAndAWatchThatLeavesEndsIt() {
        Query<String, Seq<Post>> filter = filterOfALongList();
        Disposable watch = filter.watch("any").subscribe();

        blog.posts.put(post(1, "yes"));
        assertThat(filter.get("any").map(Seq::size).toFuture()).isCompletedWithValue(1);
        time.advanceTimeBy(Duration.ofSeconds(1));
        blog.posts.put(post(2, "yes"));
        watch.dispose();
        time.advanceTimeBy(Duration.ofSeconds(1));

        assertThat(runs()).isEqualTo(2);
    }

    @Test
    void whatAWatchedRequestIsMadeOfIsKeptUntilTheWatchEnds() {
        QueryCache small = QueryCache.create(NONE.maxSize(1));
        EntityType<Long, Post> posts = small.entityType("posts", Post::id);
        Query<Long, Post> byId = small.entityQuery("byId", posts, id -> Mono.just(post(id, "no")));
        Query<Long, Seq<Post>> five = small.listQuery("five", posts, from -> byId.getAll(Vector.range(from, from + 5)));
        Disposable watch = small.listQuery(
                        "filter",
                        posts,
                        title -> five.getAll(List.of(0L, 5L))
                                .map(lists -> lists.flatMap(list -> list)
                                        .filter(post -> post.title().equals(title))))
                .watch("yes")
                .subscribe();

        LongStream.range(0, 3).forEach(id -> posts.put(post(id, "yes")));
        watch.dispose();

        assertThat(Stream.of("byId", "five", "filter")
                        .map(name -> small.stats().get(name).fetches()))
                .containsExactly(10L, 2L, 4L);
        assertThat(posts.table().blockFirst()).hasSize(1);
    }
}
