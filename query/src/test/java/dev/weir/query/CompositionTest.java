package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.scheduler.VirtualTimeScheduler;

/** What was read from the cache is no fresher, and no more confirmed, for having passed through another fetch. */
class CompositionTest {
    private final Blog blog = new Blog(
            CacheOptions.defaults().maxAge(Duration.ofMinutes(5)), CacheOptions.defaults(), CacheOptions.defaults());
    private final Sinks.Empty<Void> network = Sinks.empty();

    /** Each makes a list of post 1 out of the cache, and answers once the network has. */
    static Stream<Function<Blog, Mono<Post>>> waysToRead() {
        return Stream.of(
                blog -> blog.byId.get(1L),
                blog -> blog.byId.get(1L).map(read -> post(1, read.title())),
                blog -> Mono.fromSupplier(() -> blog.posts.get(1L).get()),
                blog -> Mono.fromSupplier(() -> blog.byId.peek(1L).get()),
                blog -> Mono.fromSupplier(() -> blog.byId.get(1L).block()));
    }

    private Query<String, Seq<Post>> top(Function<Blog, Mono<Post>> read) {
        return blog.cache.listQuery(
                "top",
                blog.posts,
                day -> read.apply(blog).delayUntil(any -> network.asMono()).map(List::of));
    }

    private Query<String, String> textOf(Function<String, Mono<String>> fetch) {
        return blog.cache.query("text", fetch, (text, out) -> text, (text, in) -> text);
    }

    private Sinks.Empty<Void> editOptimistically() {
        Sinks.Empty<Void> request = Sinks.empty();
        blog.cache
                .mutate(request.asMono(), edits -> edits.update(blog.posts, 1L, old -> post(1, "edited")))
                .onErrorComplete()
                .subscribe();
        return request;
    }

    @ParameterizedTest
    @MethodSource("waysToRead")
    void anEditThatIsRolledBackAfterTheFetchIsGone(Function<Blog, Mono<Post>> read) {
        blog.posts.put(post(1, "saved"));
        Sinks.Empty<Void> request = editOptimistically();
        network.tryEmitEmpty();
        List<String> seen = describe(top(read).watch("day"), Blog::titles);
        request.tryEmitError(new IllegalStateException("refused"));

        assertThat(seen).contains("Data edited").endsWith("Data saved");
        assertThat(blog.byId.peek(1L)).contains(post(1, "saved"));
    }

    @ParameterizedTest
    @MethodSource("waysToRead")
    void anEditThatIsRolledBackDuringTheFetchIsGone(Function<Blog, Mono<Post>> read) {
        blog.posts.put(post(1, "saved"));
        Sinks.Empty<Void> request = editOptimistically();
        List<String> seen = describe(top(read).watch("day"), Blog::titles);
        request.tryEmitError(new IllegalStateException("refused"));
        network.tryEmitEmpty();

        assertThat(seen).noneMatch(state -> state.contains("edited")).endsWith("Data saved");
        assertThat(blog.posts.get(1L)).contains(post(1, "saved"));
    }

    @ParameterizedTest
    @MethodSource("waysToRead")
    void whatPassesThroughKeepsItsAge(Function<Blog, Mono<Post>> read) {
        Query<String, Seq<Post>> top = top(read);
        blog.posts.put(post(1, "saved"));
        blog.now = blog.now.plusSeconds(299);
        network.tryEmitEmpty();
        top.get("day").block();
        assertThat(top.peek("day")).isNotEmpty();
        blog.now = blog.now.plusSeconds(1);

        assertThat(top.peek("day")).isEmpty();
        assertThat(blog.byId.peek(1L)).isEmpty();
    }

    @Test
    void whatIsComputedFromAnotherRequestFollowsItAndExpiresWithIt() {
        Query<String, String> digest = textOf(topic -> blog.byTopic.get(topic).map(Blog::titles));
        blog.load("birds", post(1, "wren"));
        blog.now = blog.now.plusSeconds(200);
        assertThat(digest.get("birds").block()).isEqualTo("wren");
        blog.now = blog.now.plusSeconds(100);
        assertThat(digest.peek("birds")).isEmpty();

        List<String> seen = describe(digest.watch("birds").filter(QueryState.Data.class::isInstance), text -> text);
        blog.answerList(1, post(1, "wren"));
        blog.posts.put(post(1, "winter wren"));
        blog.byTopic.invalidate("birds");
        blog.answerList(2, post(2, "owl"));
        blog.byTopic.put("birds", Vector.empty());
        assertThat(seen).containsExactly("Data wren", "Data winter wren", "Data owl", "Data");
    }

    @Test
    void invalidationFasterThanTheNetworkStillShowsWhatTheInnerRequestsBring() {
        network.tryEmitEmpty();
        List<String> seen = describe(top(any -> blog.byId.get(1L)).watch("day"), Blog::titles);
        for (int call = 0; call < 2; call++) {
            blog.cache.invalidateAll();
            blog.postCalls.get(call).reply().emit(post(1, "v" + call));
        }
        blog.postCalls.get(2).reply().emit(post(1, "v2"));

        assertThat(seen).startsWith("Loading", "Loading v0", "Loading v1").endsWith("Data v2");
    }

    @Test
    void aLookupCanBeMadeFromAListWithoutFetchingForEver() {
        Query<Long, Post> viaList = blog.cache.entityQuery(
                "viaList", blog.posts, id -> blog.byTopic.get("birds").map(Seq::head));
        blog.load("birds", post(1, "wren"));
        List<String> seen = describe(viaList.watch(1L), Post::title);
        viaList.invalidate(1L);

        assertThat(seen).containsExactly("Data wren", "Loading wren", "Data wren");
        assertThat(blog.byId.peek(1L)).isEmpty();
    }

    @Test
    void twoRequestsOverOneThatNeverHitsAndAlwaysDiffersComeToRest() {
        AtomicInteger calls = new AtomicInteger();
        SingleQuery<Integer> clock = blog.cache.singleQuery(
                "clock",
                () -> calls.get() > 100 ? Mono.never() : Mono.just(calls.incrementAndGet()),
                CacheOptions.defaults().maxAge(Duration.ZERO));
        Query<String, String> stamped = textOf(name -> clock.get().map(time -> name + time));

        stamped.watch("a").subscribe();
        stamped.watch("b").subscribe();

        assertThat(calls).hasValue(3);
    }

    @Test
    void aFetchFromBeforeALogoutStoresNothingThroughOtherQueries() {
        var early = textOf(
                        topic -> network.asMono().then(blog.byTopic.get(topic)).map(Blog::titles))
                .get("birds")
                .toFuture();
        blog.cache.clear();
        network.tryEmitEmpty();
        blog.answerList(0, post(1, "private"));

        assertThat(early).isCompletedWithValue("private");
        assertThat(blog.posts.get(1L)).isEmpty();
    }

    @Test
    void aFilterOverAListDropsARowThatStopsMatchingWithNoFetch() {
        blog.load("all", post(1, "open"), post(2, "open"));
        Query<String, Seq<Post>> titled = blog.byTitle();
        titled.watch("open").subscribe();

        blog.posts.put(post(1, "closed"));
        assertThat(titled.peek("open").get()).containsExactly(post(2, "open"));
        assertThat(blog.listCalls).hasSize(1);
    }

    @Test
    void aResponseThatLeavesOutWhatItLookedUpIsMadeAgainWhenAnyOfThatChanges() {
        blog.posts.putAll(List.of(post(1, "a"), post(2, "b")));
        Query<String, Seq<Post>> first = blog.cache.listQuery(
                "first",
                blog.posts,
                any -> Flux.just(1L, 2L)
                        .concatMap(blog.byId::get)
                        .sort(Comparator.comparing(Post::title))
                        .take(1)
                        .collectList());
        List<String> seen = describe(first.watch("any"), Blog::titles);
        blog.posts.put(post(1, "c"));

        assertThat(seen).endsWith("Data b");
    }

    @Test
    void aResponseIsNotOutdatedByWhatItWritesItself() {
        blog.load("birds", post(1, "wren"));
        Query<String, Seq<Post>> marked = blog.cache.listQuery(
                "marked",
                blog.posts,
                topic -> blog.byTopic.get(topic).map(all -> all.map(old -> post(old.id(), old.title() + "!"))));

        assertThat(describe(marked.watch("birds"), Blog::titles)).containsExactly("Loading", "Data wren!");
    }

    @Test
    void aWatchThatHasFailedStillHearsOfWhatItsFetchAskedFor() {
        List<String> seen = describe(
                textOf(topic -> blog.byTopic.get(topic).map(Blog::titles)).watch("birds"), text -> text);
        blog.listCalls.get(0).reply().error(new IllegalStateException("down"));
        blog.byTopic.invalidate("birds");
        blog.listCalls.get(1).reply().error(new IllegalStateException("still down"));
        blog.load("birds", post(1, "wren"));

        assertThat(seen).containsExactly("Loading", "Failure", "Loading", "Failure", "Loading", "Data wren");
    }

    @Test
    void requestsThatAskForEachOtherFailAndLeaveNothingWaiting() {
        AtomicReference<Query<String, String>> partner = new AtomicReference<>();
        partner.set(textOf(name ->
                network.asMono().then(Mono.defer(() -> partner.get().get(name.equals("a") ? "b" : "a")))));
        var first = partner.get().get("a").toFuture();
        var second = partner.get().get("b").toFuture();
        network.tryEmitEmpty();

        assertThat(List.of(first, second, partner.get().get("a").toFuture()))
                .allSatisfy(
                        call -> assertThatThrownBy(() -> call.getNow(null)).hasMessageContaining("this same request"));
    }

    @Test
    void twoFetchesMayAskForTheSameThird() {
        Query<String, String> twice = textOf(topic -> Mono.zip(blog.byTopic.get(topic), blog.byTopic.get(topic))
                .map(both -> Blog.titles(both.getT1().appendAll(both.getT2()))));
        var answer = twice.get("birds").toFuture();
        blog.answerList(0, post(1, "wren"));

        assertThat(answer).isCompletedWithValue("wren wren");
    }

    @Test
    void aPollReachesTheServerThroughEveryLevel() {
        VirtualTimeScheduler time = VirtualTimeScheduler.create();
        blog.load("birds", post(1, "wren"));
        Query<String, Seq<Post>> middle = blog.cache.listQuery("middle", blog.posts, blog.byTopic::get);
        SingleQuery<String> polled = blog.cache.singleQuery(
                "polled",
                () -> middle.get("birds").map(Blog::titles),
                CacheOptions.defaults().pollEvery(Duration.ofSeconds(1)).timedBy(time));
        List<String> seen = describe(polled.watch(), text -> text);
        time.advanceTimeBy(Duration.ofSeconds(1));
        blog.answerList(1, post(2, "owl"));

        assertThat(seen).containsExactly("Loading", "Data wren", "Loading wren", "Data owl");
        assertThat(blog.listCalls).hasSize(2);
    }

    @Test
    void aMutationFromBeforeALogoutStoresNothingThroughAQuery() {
        var saved = blog.cache
                .mutate(network.asMono().then(blog.byId.get(1L)), edits -> {})
                .toFuture();
        blog.cache.clear();
        network.tryEmitEmpty();
        blog.postCalls.get(0).reply().emit(post(1, "private"));

        assertThat(saved).isCompletedWithValue(post(1, "private"));
        assertThat(blog.posts.get(1L)).isEmpty();
    }

    @Test
    void aCopyOfAPendingEditIsNotConfirmedByPuttingItsList() {
        blog.load("birds", post(1, "saved"));
        Sinks.Empty<Void> request = editOptimistically();
        blog.byTopic.put("birds", Vector.of(post(1, "edited")));
        request.tryEmitError(new IllegalStateException("refused"));

        assertThat(blog.titles("birds")).isEqualTo("saved");
    }

    @Test
    void aCallersAgeCountsForWhatTheRequestIsMadeOf() {
        Query<String, String> digest = textOf(topic -> blog.byTopic.get(topic).map(Blog::titles));
        blog.load("birds", post(1, "old"));
        blog.now = blog.now.plusSeconds(60);

        assertThat(digest.get("birds", CacheOptions.defaults().maxAge(Duration.ofSeconds(61)))
                        .toFuture())
                .isCompletedWithValue("old");
        var young = digest.get("birds", CacheOptions.defaults().maxAge(Duration.ofSeconds(10)))
                .toFuture();
        var forced = digest.get("birds", CacheOptions.defaults().maxAge(Duration.ZERO))
                .toFuture();
        blog.answerList(1, post(1, "young"));
        blog.answerList(2, post(1, "forced"));

        assertThat(young).isCompletedWithValue("young");
        assertThat(forced).isCompletedWithValue("forced");
    }

    @Test
    void whatOneRerunFetchesReachesTheOtherComposedRequests() {
        blog.load("birds", post(1, "wren"), post(2, "owl"));
        Query<String, String> text = textOf(name -> name.equals("list")
                ? blog.byTopic.get("birds").map(Blog::titles)
                : blog.byId.get(2L).map(Post::title));
        text.watch("list").subscribe();
        List<String> second = describe(text.watch("second"), title -> title);

        blog.posts.invalidate(1L);
        blog.answerList(1, post(1, "wren"), post(2, "barn owl"));

        assertThat(second).endsWith("Data barn owl");
    }

    @Test
    void whatWasComputedFromARefusedEditIsNotKeptAsStale() {
        blog.load("birds", post(1, "saved"));
        AtomicBoolean down = new AtomicBoolean();
        Query<String, String> inner = textOf(topic -> blog.byTopic.get(topic).map(Blog::titles));
        Query<String, String> digest = blog.cache.query(
                "digest",
                (String name) ->
                        down.get() ? Mono.<String>error(new IllegalStateException("down")) : inner.get("birds"),
                (text, out) -> text,
                (text, in) -> text,
                CacheOptions.defaults().staleIfError(Duration.ofDays(1)));
        List<String> early = describe(digest.watch("early"), text -> text);
        Sinks.Empty<Void> request = editOptimistically();
        List<String> late = describe(digest.watch("late"), text -> text);

        down.set(true);
        request.tryEmitError(new IllegalStateException("refused"));

        assertThat(early).contains("Data edited").endsWith("Failure saved");
        assertThat(late).contains("Data edited").endsWith("Failure");
        assertThat(digest.get("late").toFuture()).isCompletedExceptionally();
    }
}
