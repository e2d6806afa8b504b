package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;
import reactor.util.retry.Retry;

/** Whose context a fetch has, and how partitions keep users apart. */
class UsersTest {
    private static final CacheOptions<Object, Object> BY_USER =
            CacheOptions.defaults().partitionBy(context -> context.get("user"), 2);

    private final List<String> fetchedAs = new ArrayList<>();
    private final List<Sinks.Empty<Void>> replies = new ArrayList<>();

    private static Context as(String user) {
        return Context.of("user", user);
    }

    private Mono<Post> postOfUser(long id) {
        return Mono.deferContextual(context -> {
            fetchedAs.add(context.getOrDefault("user", "nobody"));
            return Mono.just(post(id, fetchedAs.get(fetchedAs.size() - 1)));
        });
    }

    private Mono<Post> slowPostOfUser(long id) {
        replies.add(Sinks.empty());
        Mono<Void> reply = replies.get(replies.size() - 1).asMono();
        return postOfUser(id).delayUntil(any -> reply);
    }

    @Test
    void aRefetchIsNotMadeForAWatcherWhoHasLeft() {
        Blog blog = new Blog();
        Query<Long, Post> query = blog.cache.entityQuery("mine", blog.posts, this::postOfUser);
        query.watch(1L).contextWrite(as("stays")).subscribe();
        query.watch(1L).contextWrite(as("leaves")).subscribe().dispose();
        query.invalidate(1L);

        assertThat(fetchedAs).containsExactly("stays", "stays");
    }

    @Test
    void aRetryAndASecondTryAreMadeForSomebodyWhoStillWaits() {
        Blog blog = new Blog();
        Query<Long, Post> query = blog.cache.entityQuery(
                "mine", blog.posts, id -> Mono.defer(() -> slowPostOfUser(id)).retry(1));
        Disposable first = query.get(1L).contextWrite(as("leaves")).subscribe();
        var second = query.get(1L).contextWrite(as("stays")).toFuture();
        first.dispose();
        replies.get(0).tryEmitError(new IllegalStateException("signed out"));
        replies.get(1).tryEmitError(new IllegalStateException("down"));
        replies.get(2).tryEmitEmpty();

        assertThat(fetchedAs).containsExactly("leaves", "stays", "stays");
        assertThat(second).isCompletedWithValue(post(1, "stays"));
    }

    @Test
    void theFailureOfAFetchWithNoUserIsNotThatOfAUserWhoJoinedIt() {
        Blog blog = new Blog();
        Query<Long, Post> query = blog.cache.entityQuery("mine", blog.posts, this::slowPostOfUser);
        Disposable anonymous = query.get(1L).subscribe();
        var second = query.get(1L).contextWrite(as("stays")).toFuture();
        anonymous.dispose();
        replies.get(0).tryEmitError(new IllegalStateException("not signed in"));

        assertThat(fetchedAs).containsExactly("nobody", "stays");
        replies.get(1).tryEmitEmpty();
        assertThat(second).isCompletedWithValue(post(1, "stays"));
    }

    @Test
    void partitionsShareNeitherFetchesNorEntitiesNorEdits() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        Query<Long, Post> query = blog.cache.entityQuery("mine", blog.posts, this::slowPostOfUser);
        List<String> north = describe(query.watch(1L).contextWrite(as("north")), Post::title);
        List<String> south = describe(query.watch(1L).contextWrite(as("south")), Post::title);
        replies.forEach(Sinks.Empty::tryEmitEmpty);
        blog.cache
                .mutate(Mono.never(), edits -> edits.put(blog.posts, post(1, "draft")))
                .contextWrite(as("north"))
                .subscribe();
        blog.posts.in("south").put(post(1, "pushed"));

        assertThat(north).containsExactly("Loading", "Data north", "Data draft");
        assertThat(south).containsExactly("Loading", "Data south", "Data pushed");
        assertThat(blog.posts.table().contextWrite(as("south")).blockFirst().values())
                .containsExactly(post(1, "pushed"));
    }

    @Test
    void aViewReachesOnePartitionAndTheCacheTakesDataFromAll() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        Stream.of("north", "south").forEach(user -> blog.byTopic.in(user).put("birds", Vector.of(post(1, user))));

        blog.cache.in("north").clear();
        blog.cache.in("south").close();
        assertThat(blog.byTopic.in("north").peek("birds")).isEmpty();
        assertThat(blog.byTopic
                        .in("south")
                        .get("birds")
                        .contextWrite(as("north"))
                        .block())
                .containsExactly(post(1, "south"));
        blog.byTopic.invalidate("birds");
        assertThat(blog.byTopic.in("south").peek("birds")).isEmpty();
    }

    @Test
    void aFetchAsksOtherQueriesInItsOwnPartition() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        blog.posts.in("north").put(post(1, "north"));
        Query<Long, Seq<Post>> composed = blog.cache.listQuery(
                "composed", blog.posts, id -> blog.byId.get(id).map(List::of));

        assertThat(composed.in("north").get(1L).block()).containsExactly(post(1, "north"));
    }

    @Test
    void aCallThatNamesNoUserIsRefused() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        Blog lenient = new Blog(
                CacheOptions.defaults().partitionBy(context -> context.getOrEmpty("user"), 2),
                CacheOptions.defaults(),
                CacheOptions.defaults());

        Stream.of(
                        blog.byId.get(1L),
                        blog.byId.watch(1L),
                        blog.posts.table(),
                        blog.cache.mutate(Mono.empty(), edits -> {}),
                        lenient.byId.get(1L))
                .forEach(call -> StepVerifier.create(call)
                        .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("contextWrite")));
        assertThatIllegalStateException()
                .isThrownBy(() -> blog.posts.put(post(1, "")))
                .withMessageContaining("in(key)");
        assertThatIllegalStateException().isThrownBy(() -> blog.byId.peek(1L));
        assertThatIllegalStateException()
                .isThrownBy(() -> new Blog().cache.in("north"))
                .withMessageContaining("partitionBy");
    }

    @Test
    void theLeastRecentlyUsedIdlePartitionGoes() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        blog.posts.in("watching").put(post(1, "kept"));
        blog.byId.in("watching").watch(1L).subscribe();
        Stream.of("idle", "newest").forEach(user -> blog.posts.in(user).put(post(1, user)));

        assertThat(blog.posts.in("newest").get(1L)).isNotEmpty();
        assertThat(blog.posts.in("watching").get(1L)).isNotEmpty();
        assertThat(blog.posts.in("idle").get(1L)).isEmpty();
    }

    @Test
    void aBatchIsSharedNeitherBetweenPartitionsNorAcrossALogout() {
        VirtualTimeScheduler time = VirtualTimeScheduler.create();
        Blog blog = new Blog(BY_USER.timedBy(time), CacheOptions.defaults(), CacheOptions.defaults());
        Query<Long, Post> batched = blog.cache.batchQuery(
                "batched", blog.posts, ids -> postOfUser(ids.get(0)).map(List::of));
        Stream.of("north", "south")
                .forEach(user -> batched.get(1L).contextWrite(as(user)).subscribe());
        blog.cache.in("north").clear();
        batched.in("north").get(1L).contextWrite(as("next")).subscribe();
        time.advanceTimeBy(Duration.ofSeconds(1));

        assertThat(fetchedAs).containsExactly("north", "south", "next");
        assertThat(blog.posts.in("north").get(1L)).contains(post(1, "next"));
    }

    static Stream<UnaryOperator<Mono<Post>>> operatorsThatKeepTheirContext() {
        return Stream.of(
                attempt -> attempt.retryWhen(Retry.max(1)),
                attempt -> attempt.retry(1).contextWrite(Context.of("trace", 1)),
                attempt -> attempt.retry(1).contextWrite(context -> context.delete("trace")));
    }

    @ParameterizedTest
    @MethodSource("operatorsThatKeepTheirContext")
    void aRetryIsNotMadeForAUserWhoHasLeftAlsoInsideAnotherFetch(UnaryOperator<Mono<Post>> retrying) {
        Blog blog = new Blog();
        Query<Long, Post> inner =
                blog.cache.entityQuery("mine", blog.posts, id -> retrying.apply(Mono.defer(() -> slowPostOfUser(id))));
        SingleQuery<String> outer =
                blog.cache.singleQuery("title", () -> inner.get(1L).map(Post::title));
        Disposable first = outer.get().contextWrite(as("leaves")).subscribe();
        var second = outer.get().contextWrite(as("stays")).toFuture();
        first.dispose();
        replies.get(0).tryEmitError(new IllegalStateException("signed out"));
        replies.get(1).tryEmitEmpty();

        assertThat(fetchedAs).containsExactly("leaves", "stays");
        assertThat(second).isCompletedWithValue("stays");
    }

    @Test
    void aFetchMayChangeItsOwnContext() {
        SingleQuery<String> query = QueryCache.create()
                .singleQuery(
                        "seen",
                        () -> Mono.deferContextual(context -> Mono.just(
                                        Context.of("a", "lost").putAll(context).get("a") + " " + context.hasKey("b")
                                                + " " + context.get("c") + " " + context.get("user")))
                                .contextWrite(context -> context.put("a", "own")
                                        .delete("b")
                                        .delete("c")
                                        .put("c", "back")));

        assertThat(query.get()
                        .contextWrite(Context.of("a", "given", "b", "given", "c", "given", "user", "u"))
                        .block())
                .isEqualTo("own false back u");
    }

    @Test
    void aBatchThatFailsAfterItsUserHasLeftIsSentOnceMoreForThoseWhoRemain() {
        Blog blog = new Blog();
        Query<Long, Post> query = blog.cache.batchQuery(
                "mine",
                blog.posts,
                ids -> slowPostOfUser(ids.get(0)).map(List::of),
                CacheOptions.defaults().batch(2, Duration.ofDays(1)));
        Disposable first = query.get(1L).contextWrite(as("leaves")).subscribe();
        var second = query.get(2L).contextWrite(as("stays")).toFuture();
        first.dispose();
        replies.get(0).tryEmitError(new IllegalStateException("signed out"));
        assertThat(second).isNotDone();
        replies.get(1).tryEmitError(new IllegalStateException("down"));

        assertThat(fetchedAs).containsExactly("leaves", "stays");
        assertThat(second).isCompletedExceptionally();
    }

    @Test
    void neitherAFetchNorAMutationReachesIntoAnotherPartition() {
        Blog blog = new Blog(BY_USER, CacheOptions.defaults(), CacheOptions.defaults());
        blog.posts.in("south").put(post(1, "south"));
        SingleQuery<Post> across =
                blog.cache.singleQuery("across", () -> blog.byId.in("south").get(1L));
        Mono<Void> edit = blog.cache.mutate(Mono.empty(), edits -> edits.markDeleted(blog.posts.in("south"), 1L));

        for (Mono<?> call : List.of(across.get(), edit)) {
            assertThatThrownBy(call.contextWrite(as("north"))::block).hasMessageContaining("another partition");
            call.contextWrite(as("south")).block();
        }
        assertThat(blog.posts.in("south").get(1L)).isEmpty();
    }
}
