package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.query.Blog.Post;
import dev.weir.query.QueryCache.Stats;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Tags, polling and stale answers. */
class RefreshingTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();
    private static final CacheOptions<Object, Object> FOR_A_MINUTE = NONE.maxAge(Duration.ofSeconds(60));

    private final VirtualTimeScheduler time = VirtualTimeScheduler.create();

    @Test
    void aTagInvalidatesTheStoredWatchedAndPendingRequestsThatHaveIt() {
        Blog blog = new Blog(NONE, NONE, NONE.tags("lists").tagsOf((String topic) -> List.of("on " + topic)));
        Stream.of("birds", "fish").forEach(topic -> blog.load(topic, post(1, "x")));
        List<String> seen = blog.watch("birds");
        blog.byTopic.get("pending").subscribe();

        blog.cache.invalidateTags("on birds", "on pending", "unknown");
        blog.answerList(2, post(1, "x"));
        assertThat(Stream.of("birds", "fish", "pending").map(blog::titles)).containsExactly("miss", "x", "miss");
        blog.listCalls.get(3).reply().error(new IllegalStateException("down"));
        blog.cache.invalidateTags("lists");
        assertThat(blog.titles("fish")).isEqualTo("miss");
        assertThat(seen).containsExactly("Data x", "Loading x", "Failure x", "Loading x");
    }

    @Test
    void aTagReachesALookupThatHasNotBeenMadeYet() {
        Blog blog = new Blog();
        Query<Long, Post> tagged = blog.cache.entityQuery(
                "tagged", blog.posts, id -> Mono.just(post(id, "new")), NONE.tagsOf((Long id) -> List.of(id)));
        blog.load("birds", post(1, "old"), post(2, "old"));
        blog.cache.invalidateTags(1);

        assertThat(Stream.of(1L, 2L).map(id -> tagged.get(id).block().title())).containsExactly("new", "old");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMutationInvalidatesWhenItEndsAndNotBefore(boolean fails) {
        Blog blog = new Blog(NONE, NONE, NONE.tagsOf((String topic) -> List.of(topic)));
        blog.load("birds", post(1, "wren"));
        blog.load("fish", post(2, "pike"));
        blog.load("trees", post(3, "oak"));
        Stream.of("birds", "fish", "trees").forEach(blog::watch);
        Sinks.Empty<Void> request = Sinks.empty();
        blog.cache
                .mutate(request.asMono(), edits -> {
                    edits.invalidateTags("birds");
                    edits.invalidate(blog.posts, 2L);
                })
                .onErrorComplete()
                .subscribe();
        assertThat(blog.listCalls).hasSize(3);

        assertThat(fails ? request.tryEmitError(new IllegalStateException("refused")) : request.tryEmitEmpty())
                .isEqualTo(Sinks.EmitResult.OK);
        assertThat(blog.listCalls.stream().skip(3).map(Blog.Call::parameter)).containsExactly("birds", "fish");
    }

    @Test
    void aPollWaitsForTheLastFetchOutlastsAFailureAndEndsWithItsWatcher() {
        Blog blog = new Blog(NONE.timedBy(time), NONE, NONE.pollEvery(Duration.ofSeconds(10)));
        Disposable watcher = blog.byTopic.watch("birds").subscribe();
        time.advanceTimeBy(Duration.ofMinutes(1));
        blog.listCalls.get(0).reply().error(new IllegalStateException("down"));
        time.advanceTimeBy(Duration.ofSeconds(9));
        assertThat(blog.listCalls).hasSize(1);

        time.advanceTimeBy(Duration.ofSeconds(1));
        blog.answerList(1, post(1, "wren"));
        watcher.dispose();
        time.advanceTimeBy(Duration.ofMinutes(1));
        assertThat(blog.listCalls).hasSize(2);
    }

    @Test
    void theShortestPauseOfThoseWhoStillWatchCounts() {
        Blog blog = new Blog(NONE.timedBy(time), NONE, NONE);
        AtomicInteger fetches = new AtomicInteger();
        SingleQuery<Integer> polled = blog.cache.singleQuery("polled", () -> Mono.just(fetches.incrementAndGet()));
        polled.watchWith(NONE.pollEvery(Duration.ofSeconds(10))).subscribe();
        Disposable eager =
                polled.watchWith(NONE.pollEvery(Duration.ofSeconds(1))).subscribe();
        time.advanceTimeBy(Duration.ofSeconds(5));
        eager.dispose();
        time.advanceTimeBy(Duration.ofSeconds(20));
        blog.cache.close();
        time.advanceTimeBy(Duration.ofSeconds(20));

        assertThat(fetches).hasValue(1 + 5 + 2);
    }

    @Test
    void anExpiredResponseIsGivenAtOnceWhileOneFetchRefreshesIt() {
        Blog blog = new Blog(FOR_A_MINUTE.staleWhileRefreshing(Duration.ofSeconds(30)), NONE, NONE);
        blog.load("birds", post(1, "old"));
        blog.now = blog.now.plusSeconds(89);
        assertThat(blog.posts.get(1L)).isEmpty();

        assertThat(Stream.generate(() ->
                                titles(blog.byTopic.get("birds").toFuture().getNow(null)))
                        .limit(2))
                .containsOnly("old");
        blog.answerList(1, post(1, "new"));
        assertThat(blog.titles("birds")).isEqualTo("new");
        assertThat(blog.listCalls).hasSize(2);
        blog.now = blog.now.plusSeconds(90);
        assertThat(blog.byTopic.get("birds").toFuture()).isNotDone();
    }

    @Test
    void anInvalidatedResponseIsShownToANewWatcherButNotGivenToACaller() {
        Blog blog = new Blog(NONE.staleWhileRefreshing(Duration.ofSeconds(30)), NONE, NONE);
        blog.load("birds", post(1, "old"));
        blog.cache.invalidateAll();

        assertThat(blog.byTopic.get("birds").toFuture()).isNotDone();
        assertThat(blog.watch("birds")).containsExactly("Loading old");
        assertThat(describe(blog.byId.watch(1L), Post::title)).containsExactly("Loading old");
    }

    @Test
    void aFailedFetchFallsBackOnTheLastResponseWithinItsWindow() {
        Blog blog = new Blog(FOR_A_MINUTE.staleIfError(Duration.ofSeconds(30)), NONE, NONE);
        SingleQuery<String> down = blog.cache.singleQuery("down", () -> Mono.error(new IllegalStateException("down")));
        down.put("old");
        down.invalidate();
        blog.now = blog.now.plusSeconds(89);

        assertThat(down.get().block()).isEqualTo("old");
        StepVerifier.create(down.get(NONE.maxAge(Duration.ZERO))).verifyErrorMessage("down");
        assertThat(describe(down.watch().take(2), text -> text)).containsExactly("Loading old", "Failure old");
        blog.now = blog.now.plusSeconds(1);
        StepVerifier.create(down.get()).verifyErrorMessage("down");
        down.put("old");
        blog.cache.clear();
        StepVerifier.create(down.get()).verifyErrorMessage("down");
    }

    @Test
    void aQuerysLongerAgeCountsForItsEntitiesUnlessTheirTypeHasItsOwn() {
        Blog blog = new Blog(FOR_A_MINUTE, NONE, NONE.maxAge(Duration.ofHours(1)));
        Blog strict = new Blog(NONE, FOR_A_MINUTE, NONE.maxAge(Duration.ofHours(1)));
        for (Blog each : List.of(blog, strict)) {
            each.load("archive", post(1, "old"));
            each.now = each.now.plusSeconds(3_599);
            assertThat(each.posts.get(1L)).isEmpty();
            assertThat(each.byId.peek(1L)).isEmpty();
        }

        assertThat(List.of(blog.titles("archive"), strict.titles("archive"))).containsExactly("old", "miss");
    }

    @Test
    void whatIsWatchedLeavesTheWholeSizeToTheRest() {
        Blog blog = new Blog(NONE.maxSize(1), NONE, NONE);
        blog.watch("birds");
        blog.answerList(0, post(1, "wren"), post(2, "owl"));
        blog.load("fish", post(3, "pike"));

        assertThat(blog.titles("fish")).isEqualTo("pike");
    }

    @Test
    void anOptionAtALevelWhereItMeansNothingIsRefused() {
        Blog blog = new Blog();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.byId.get(1L, NONE.pollEvery(Duration.ofSeconds(1))))
                .withMessageContainingAll("pollEvery", "WATCH");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.cache.entityType("other", Post::id, NONE.tags("posts")));
    }

    @Test
    void hitsMissesAndFetchesAreCountedForEachQuery() {
        Blog blog = new Blog();
        blog.watch("birds");
        blog.byTopic.get("birds").subscribe();
        blog.answerList(0, post(1, "wren"));
        blog.byTopic.get("birds").block();
        blog.byTopic.invalidate("birds");
        blog.listCalls.get(1).reply().error(new IllegalStateException("down"));
        blog.byId.get(1L).block();

        assertThat(blog.cache.stats().entrySet().stream().map(entry -> {
                    Stats stats = entry.getValue();
                    return List.of(entry.getKey(), stats.hits(), stats.misses(), stats.fetches(), stats.failures())
                            .toString();
                }))
                .containsExactly("[byTopic, 1, 2, 2, 1]", "[post, 1, 0, 0, 0]");
    }

    @Test
    void anInvalidatedFetchThatHangsHoldsUpItsWatchForTenSeconds() {
        Blog blog = new Blog(NONE.timedBy(time), NONE, NONE);
        List<String> seen = blog.watch("birds");
        time.advanceTimeBy(Duration.ofMinutes(1));
        blog.byTopic.invalidate("birds");
        time.advanceTimeBy(Duration.ofSeconds(9));
        assertThat(blog.listCalls).hasSize(1);

        time.advanceTimeBy(Duration.ofSeconds(1));
        blog.answerList(1, post(1, "wren"));

        assertThat(seen).containsExactly("Loading", "Data wren");
        blog.listCalls.get(0).reply().assertCancelled();
    }
}
