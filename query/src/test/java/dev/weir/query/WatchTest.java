package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import dev.weir.testing.Threads;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.util.context.Context;

class WatchTest {
    private final Blog blog = new Blog();
    private final Post wren = post(1, "wren");

    @Test
    void itStreamsLoadingDataAndFailureAndKeepsOldDataMeanwhile() {
        List<String> seen = blog.watch("birds");
        blog.answerList(0, wren);
        blog.byTopic.invalidate("birds");
        blog.listCalls.get(1).reply().error(new IllegalStateException("down"));
        blog.cache.invalidateAll();
        blog.answerList(2, post(2, "owl"));
        assertThat(seen)
                .containsExactly("Loading", "Data wren", "Loading wren", "Failure wren", "Loading wren", "Data owl");
    }

    @Test
    void loadingComesFirstEvenIfTheFetchAnswersAtOnce() {
        var instant = blog.cache.entityQuery("instant", blog.posts, id -> Mono.just(wren));
        StepVerifier.create(instant.watch(1L))
                .expectNext(new QueryState.Loading<>(Option.none()), new QueryState.Data<>(wren))
                .then(blog.cache::close)
                .verifyComplete();
    }

    @Test
    void itEmitsOnlyWhenOneOfItsOwnEntitiesChanges() {
        blog.load("birds", wren);
        List<String> seen = blog.watch("birds");
        blog.posts.put(post(9, "other"));
        blog.load("equal copy", post(1, "wren"));
        blog.posts.put(post(1, "winter wren"));
        assertThat(seen).containsExactly("Data wren", "Data winter wren");
    }

    @Test
    void anUnchangedRefreshKeepsTheResponsesInstance() {
        List<QueryState<Seq<Post>>> seen = new ArrayList<>();
        blog.load("birds", wren);
        blog.byTopic.watch("birds").subscribe(seen::add);
        blog.byTopic.invalidate("birds");
        blog.answerList(1, post(1, "wren"));
        assertThat(seen)
                .hasSize(3)
                .allSatisfy(state -> assertThat(state.data().get())
                        .isSameAs(seen.get(0).data().get()));
    }

    @Test
    void losingAnEntityFetchesAgain() {
        blog.load("birds", wren, post(2, "owl"));
        List<String> seen = blog.watch("birds");
        blog.posts.remove(2L);
        blog.answerList(1, wren);
        assertThat(seen).containsExactly("Data wren owl", "Loading wren", "Data wren");
    }

    @Test
    void aFailureIsNotKeptForTheNextWatcher() {
        List<String> first = blog.watch("birds");
        blog.listCalls.get(0).reply().error(new IllegalStateException("down"));
        List<String> second = blog.watch("birds");
        blog.answerList(1, wren);
        assertThat(first).containsExactly("Loading", "Failure", "Loading", "Data wren");
        assertThat(second).containsExactly("Loading", "Data wren");
    }

    @Test
    void aWatchByIdFollowsItsEntityFromAnywhere() {
        List<String> seen = describe(blog.byId.watch(1L), Post::title);
        blog.postCalls.get(0).reply().complete();
        blog.load("birds", wren);
        blog.byId.invalidate(1L);
        blog.postCalls.get(1).reply().emit(post(1, "fresh"));
        assertThat(seen).containsExactly("Loading", "Failure", "Data wren", "Loading wren", "Data fresh");
    }

    @Test
    void theFetchIsCancelledWithItsLastWatcher() {
        Disposable watcher = blog.byTopic.watch("birds").subscribe();
        blog.byTopic.get("birds").subscribe().dispose();
        blog.listCalls.get(0).reply().assertNotCancelled();
        watcher.dispose();
        blog.listCalls.get(0).reply().assertCancelled();
    }

    @Test
    void whatIsWatchedIsNotEvictedUntilItIsLeft() {
        Blog tiny = new Blog(CacheOptions.defaults().maxSize(1), CacheOptions.defaults(), CacheOptions.defaults());
        Disposable watcher = tiny.byTopic.watch("birds").subscribe();
        tiny.answerList(0, wren, post(2, "owl"));
        tiny.load("fish", post(3, "pike"));
        assertThat(tiny.titles("birds")).isEqualTo("wren owl");
        watcher.dispose();
        assertThat(tiny.titles("birds")).isEqualTo("miss");
    }

    @Test
    void aWatcherMayUseTheCacheFromItsCallback() {
        blog.load("birds", wren);
        List<String> seen = describe(
                blog.byTopic
                        .watch("birds")
                        .doOnNext(state -> blog.posts.put(post(1, "seen")))
                        .take(2),
                Blog::titles);
        assertThat(seen).containsExactly("Data wren", "Data seen");
    }

    @Test
    void underThreadsEveryWatcherEndsOnTheFinalValue() {
        var echo = blog.cache.entityQuery(
                "echo", blog.posts, id -> Mono.just(post(id, "fetched")).publishOn(Schedulers.parallel()));
        var lasts = new ConcurrentLinkedQueue<CompletableFuture<QueryState<Post>>>();
        Threads.race(
                6,
                thread -> new Random(thread).longs(2_000, 0, 4).forEach(id -> {
                    switch (thread) {
                        case 0 ->
                            lasts.add(echo.watch(id)
                                    .filter(state -> state.data()
                                            .exists(post -> post.title().equals("final")))
                                    .next()
                                    .toFuture());
                        case 1 -> echo.watch(id).subscribe().dispose();
                        case 2 -> assertThat(echo.get(id).block().id()).isEqualTo(id);
                        case 3 -> echo.invalidate(id);
                        case 4 -> blog.posts.remove(id);
                        default -> blog.posts.put(post(id, "written"));
                    }
                }));
        blog.posts.putAll(
                LongStream.range(0, 4).mapToObj(id -> post(id, "final")).toList());
        assertThat(lasts)
                .hasSize(2_000)
                .allSatisfy(last -> assertThat(last.join()).isNotNull());
    }

    @Test
    void aFailureDoesNotShowOverNewerData() {
        List<String> seen = describe(blog.byId.watch(1L), Post::title);
        blog.posts.put(wren);
        blog.postCalls.get(0).reply().error(new IllegalStateException("stale"));
        assertThat(seen).containsExactly("Loading", "Loading wren", "Data wren");
    }

    @Test
    void aFailedWatchStillFetchesWhenItLosesAnEntity() {
        blog.load("birds", wren);
        List<String> seen = blog.watch("birds");
        blog.byTopic
                .get("birds", CacheOptions.defaults().maxAge(Duration.ZERO))
                .onErrorComplete()
                .subscribe();
        blog.listCalls.get(1).reply().error(new IllegalStateException("down"));
        blog.posts.remove(1L);
        assertThat(seen).containsExactly("Data wren", "Loading wren", "Failure wren", "Loading");
    }

    @Test
    void aRefetchHasTheWatchersContext() {
        var echo = blog.cache.entityQuery(
                "echo", blog.posts, id -> Mono.deferContextual(context -> Mono.just(post(id, context.get("token")))));
        List<String> seen = describe(echo.watch(1L).contextWrite(Context.of("token", "t")), Post::title);
        echo.invalidate(1L);
        assertThat(seen).containsExactly("Loading", "Data t", "Loading t", "Data t");
    }
}
