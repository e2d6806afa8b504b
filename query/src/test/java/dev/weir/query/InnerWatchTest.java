package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.query.Blog.Post;
import dev.weir.selectors.Entities;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** A fetch function that reads the cache through a stream depends on it, as on a {@code get}. */
class InnerWatchTest {
    private final Blog blog = new Blog();

    private <R> SingleQuery<R> outer(Supplier<Mono<R>> fetch) {
        return blog.cache.singleQuery("outer", fetch);
    }

    private static <R> Mono<R> settled(Flux<QueryState<R>> watch) {
        return watch.filter(state -> !(state instanceof QueryState.Loading))
                .next()
                .flatMap(state -> state instanceof QueryState.Failure<R> failed
                        ? Mono.error(failed.error())
                        : Mono.just(state.data().get()));
    }

    private List<String> watchTitles() {
        return describe(
                outer(() -> settled(blog.byTopic.watch("birds")).map(Blog::titles))
                        .watch(),
                text -> text);
    }

    @Test
    void itFollowsWritesInvalidationsAndTheEndOfAFailure() {
        List<String> seen = watchTitles();
        blog.answerList(0, post(1, "wren"));
        assertThat(blog.cache.stats().get("outer").fetches()).isEqualTo(1);

        blog.posts.put(post(1, "jay"));
        blog.byTopic.invalidate("birds");
        blog.listCalls.get(1).reply().error(new IllegalStateException("down"));
        blog.load("birds", post(2, "owl"));

        assertThat(seen)
                .filteredOn(state -> !state.startsWith("Loading"))
                .containsExactly("Data wren", "Data jay", "Failure jay", "Data owl");
    }

    @Test
    void oneThatTakesALoadingStateRunsAgainWhenTheDataComes() {
        List<String> seen = describe(
                outer(() -> blog.byId
                                .watch(1L)
                                .next()
                                .map(state -> state.data().map(Post::title).getOrElse("none")))
                        .watch(),
                text -> text);

        blog.postCalls.get(0).reply().emit(post(1, "wren"));

        assertThat(seen).containsExactly("Loading", "Data none", "Loading none", "Data wren");
    }

    @Test
    void oneThatGivesUpCancelsTheInnerFetch() {
        Sinks.Empty<Void> patience = Sinks.empty();
        outer(() -> settled(blog.byId.watch(1L)).takeUntilOther(patience.asMono()))
                .watch()
                .subscribe();

        patience.tryEmitEmpty();

        blog.postCalls.get(0).reply().assertCancelled();
    }

    @Test
    void itMayWaitForAnEntityToChange() {
        blog.posts.put(post(1, "running"));
        var done = outer(() -> blog.byId
                        .watch(1L)
                        .flatMapIterable(QueryState::data)
                        .filter(job -> job.title().equals("done"))
                        .next())
                .get()
                .toFuture();

        blog.posts.put(post(1, "done"));

        assertThat(done).isCompletedWithValue(post(1, "done"));
    }

    @Test
    void oneFromBeforeALogoutStoresNothing() {
        var early = outer(() -> settled(blog.byTopic.watch("birds")).map(Blog::titles))
                .get()
                .toFuture();

        blog.cache.clear();
        blog.answerList(1, post(1, "private"));

        assertThat(early).isCompletedWithValue("private");
        assertThat(blog.posts.get(1L)).isEmpty();
    }

    @Test
    void aCycleThroughAWatchFails() {
        AtomicReference<SingleQuery<String>> self = new AtomicReference<>();
        self.set(outer(() -> settled(self.get().watch())));

        assertThatThrownBy(() -> self.get().get().toFuture().getNow(null)).hasMessageContaining("this same request");
    }

    @Test
    void aTableIsFollowedWhenARowComes() {
        List<String> seen = describe(
                outer(() -> blog.posts.table().next().map(Entities::size)).watch(), size -> "" + size);

        blog.posts.put(post(1, "wren"));

        assertThat(seen).containsExactly("Loading", "Data 0", "Loading 0", "Data 1");
    }

    @Test
    void invalidationFasterThanTheNetworkStillShowsData() {
        List<String> seen = watchTitles();

        for (int call = 0; call < 2; call++) {
            blog.cache.invalidateAll();
            blog.answerList(blog.listCalls.size() - 1, post(1, "v" + call));
        }
        blog.answerList(blog.listCalls.size() - 1, post(1, "v2"));

        assertThat(seen).containsSubsequence("Loading v0", "Loading v1").endsWith("Data v2");
        assertThat(seen).doesNotContain("Data v0", "Data v1");
    }
}
