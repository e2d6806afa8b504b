package dev.weir.query;

import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.query.Blog.Post;
import dev.weir.testing.ChildJvm;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Mono;

class OptionsTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();

    private final List<String> removals = new ArrayList<>();
    private final CacheOptions<Object, Object> logging =
            NONE.onRemoval(removal -> removals.add(removal.owner() + " " + removal.key() + " " + removal.cause()));

    @Test
    void aRuleBypassesTheCacheWholly() {
        Blog blog = new Blog(NONE, NONE, NONE.cacheIf((String topic) -> !topic.contains("token")));
        blog.load("birds", post(1, "public"));
        assertThat(titles(blog.load("birds?token", post(1, "private"), post(2, "secret"))))
                .isEqualTo("private secret");
        blog.byTopic.get("birds?token", NONE.maxAge(Duration.ofDays(1))).subscribe();
        List<String> watched = blog.watch("birds?token");
        blog.answerList(3, post(2, "secret"));
        blog.byTopic.put("birds?token", Vector.of(post(2, "secret")));

        assertThat(watched).containsExactly("Loading", "Data secret");
        assertThat(blog.titles("birds")).isEqualTo("public");
        assertThat(blog.posts.get(2L)).isEmpty();
    }

    @Test
    void aRuleOfTheCacheReachesLookupsByIdAndOneCallCanOverrideIt() {
        Blog blog = new Blog(NONE.cacheIf(parameter -> false), NONE, NONE);
        blog.posts.put(post(1, "cached"));
        blog.byId.get(1L).subscribe();
        assertThat(blog.postCalls).hasSize(1);
        assertThat(blog.byId.get(1L, NONE.cacheIf(id -> true)).block().title()).isEqualTo("cached");
    }

    @Test
    void theLeastRecentlyUsedGoesAndTheListenerHears() {
        Blog blog = new Blog(logging.maxSize(2), NONE.maxSize(10), NONE);
        blog.load("a", post(1, "a"));
        blog.load("b", post(2, "b"));
        blog.titles("a");
        blog.load("c", post(1, "c"));
        blog.posts.remove(2L);
        blog.byTopic.invalidate("a");
        assertThat(removals)
                .containsExactly("posts 1 REPLACED", "byTopic b EVICTED", "posts 2 REMOVED", "byTopic a REMOVED");
    }

    @Test
    void theListenerGetsTheValueAndMayThrow() {
        List<Object> values = new ArrayList<>();
        Blog blog =
                new Blog(NONE.onRemoval(removal -> values.add(1, removal.value().get())), NONE, NONE);
        blog.load("a", post(1, "a"));
        blog.byTopic.invalidate("a");
        values.add("room");
        blog.load("a", post(1, "a"));
        blog.cache.clear();
        assertThat(values).containsExactly("room", post(1, "a"), Vector.of(post(1, "a")));
    }

    @Test
    void weightIsSummedAndWhatCanNeverFitTakesNothingWithIt() {
        Blog blog =
                new Blog(logging, NONE.maxWeight(10, (Post post) -> post.title().length()), NONE);
        Stream.of(post(1, "1234"), post(2, "1234"), post(3, "12345678901"), post(4, "123"))
                .forEach(blog.posts::put);
        assertThat(removals).containsExactly("posts 3 EVICTED", "posts 1 EVICTED");
    }

    @Test
    void anEntryMayWeighNothingButSuchEntriesAreBoundedToo() {
        Blog blog = new Blog(NONE, NONE, logging.maxWeight(2, (Seq<Post> list) -> list.size()));
        blog.load("full", post(1, "wren"), post(2, "owl"));

        assertThat(blog.load("empty")).isEmpty();
        assertThat(List.of(blog.titles("full"), blog.titles("empty"))).containsExactly("wren owl", "");
        blog.load("also empty");
        assertThat(removals).containsExactly("byTopic full EVICTED");
    }

    @Test
    void aNegativeWeightFailsTheWrite() {
        Blog blog = new Blog(NONE, NONE.maxWeight(10, (Post post) -> -1), NONE);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.posts.put(post(5, "")))
                .withMessageContaining("0 or more");
    }

    @Test
    void aResponseLargerThanItsTypeIsAnsweredButNeverHits() {
        Blog blog = new Blog(NONE, NONE.maxSize(1), NONE);
        assertThat(titles(blog.load("birds", post(1, "wren"), post(2, "owl")))).isEqualTo("wren owl");
        assertThat(blog.titles("birds")).isEqualTo("miss");
    }

    @Test
    void ageCountsFromTheWriteAtEachLevel() {
        Blog blog = new Blog(logging.maxAge(Duration.ofSeconds(60)), NONE, NONE.maxAge(Duration.ofSeconds(10)));
        blog.load("birds", post(1, "wren"));
        blog.now = blog.now.plusSeconds(9);
        assertThat(blog.titles("birds")).isEqualTo("wren");
        blog.now = blog.now.plusSeconds(1);
        assertThat(blog.byTopic
                        .get("birds", NONE.maxAge(Duration.ofSeconds(11)))
                        .block())
                .hasSize(1);
        assertThat(blog.titles("birds")).isEqualTo("miss");
        assertThat(blog.byId.peek(1L)).isNotEmpty();
        blog.now = blog.now.plusSeconds(50);
        assertThat(blog.posts.get(1L)).isEmpty();
        assertThat(removals).containsExactly("byTopic birds EXPIRED", "posts 1 EXPIRED");
    }

    @Test
    void oneCallCanForceAFetchAndSetWhatItStores() {
        Blog blog = new Blog();
        blog.load("other", post(2, "owl"));
        blog.load("birds", post(1, "old"));
        blog.byTopic.get("birds", logging.maxAge(Duration.ZERO).maxSize(1)).subscribe();
        assertThat(blog.titles("birds")).isEqualTo("old");
        blog.answerList(2, post(1, "new"));
        assertThat(List.of(blog.titles("birds"), blog.titles("other"))).containsExactly("new", "miss");
        blog.byTopic.invalidateAll();
        assertThat(removals).containsExactly("byTopic birds REMOVED");
    }

    static final class MillionRequests {
        private MillionRequests() {}

        public static void main(String[] arguments) {
            QueryCache cache = QueryCache.create();
            EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
            Query<Long, Seq<Post>> page = cache.listQuery(
                    "page",
                    posts,
                    (Long id) -> id < 0 ? Mono.never() : Mono.just(List.of(post(id, "title ".repeat(20)))));
            page.get(-1L).subscribe();
            for (long from = 0; from < 1_000_000; from += 250_000) {
                long answered = LongStream.range(from, from + 250_000)
                        .map(id -> page.get(id).block().size())
                        .sum();
                System.gc();
                Runtime heap = Runtime.getRuntime();
                System.out.println(
                        "answered " + answered + " in " + (heap.totalMemory() - heap.freeMemory()) / 1_000_000);
            }
            // This also keeps the cache alive until it has been weighed.
            System.out.println(cache.stats());
        }
    }

    /** It weighs what is alive, since in a heap that is barely enough the test would be one of the collector. */
    @Test
    @Timeout(value = 6, unit = TimeUnit.MINUTES)
    void aMillionDistinctRequestsFitInASmallHeapEvenWithOnePendingThroughout() {
        List<String> options = List.of("-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0", "-Xms1g", "-Xmx1g", "-Xmn700m");
        String output = ChildJvm.run(options, MillionRequests.class).output();
        List<Integer> megabytes = Pattern.compile("answered 250000 in (\\d+)")
                .matcher(output)
                .results()
                .map(line -> Integer.valueOf(line.group(1)))
                .toList();

        assertThat(megabytes).as(output).hasSize(4).allMatch(alive -> alive < 100 && alive <= megabytes.get(0) + 2);
    }

    @Test
    void aSecondRuleAddsToTheFirst() {
        Blog blog = new Blog(NONE.cacheIf(parameter -> false).cacheIf(parameter -> true), NONE, NONE);
        blog.load("birds", post(1, "private"));
        assertThat(blog.posts.get(1L)).isEmpty();
    }
}
