package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.query.Blog.Call;
import dev.weir.query.Blog.Post;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;

class BatchTest {
    private static final Duration WINDOW = Duration.ofMillis(10);

    private final VirtualTimeScheduler time = VirtualTimeScheduler.create();
    private final Blog blog = new Blog();
    private final List<Call<List<Post>>> calls = new ArrayList<>();
    private final Query<Long, Post> batched = blog.cache.batchQuery(
            "batched",
            blog.posts,
            ids -> Blog.call(calls, ids),
            CacheOptions.defaults().batch(3, WINDOW).timedBy(time));

    @Test
    void theMissesOfOneWindowMakeOneRequestWhoseAnswerMayLeaveSomeOut() {
        blog.posts.put(post(9, "cached"));
        var found = Flux.just(1L, 9L, 2L, 1L)
                .flatMapSequential(batched::get)
                .map(Post::title)
                .collectList()
                .toFuture();
        time.advanceTimeBy(WINDOW);
        calls.get(0).reply().emit(List.of(post(7, "not asked for"), post(1, "wren")));

        assertThat(calls).extracting(Call::parameter).containsExactly(List.of(1L, 2L));
        assertThat(found).isCompletedWithValue(List.of("wren", "cached", "wren"));
        assertThat(blog.cache.stats().get("batched").fetches()).isEqualTo(1);
    }

    @Test
    void aFullBatchGoesAtOnceAndAFailureIsEveryLookups() {
        var lookups = LongStream.rangeClosed(1, 4)
                .mapToObj(id -> batched.get(id).toFuture())
                .toList();
        calls.get(0).reply().error(new IllegalStateException("down"));
        time.advanceTimeBy(WINDOW);

        assertThat(calls).extracting(Call::parameter).containsExactly(List.of(1L, 2L, 3L), List.of(4L));
        assertThat(lookups)
                .extracting(CompletableFuture::isCompletedExceptionally)
                .containsExactly(true, true, true, false);
    }

    @Test
    void aLookupThatLeavesIsLeftOutAndTheLastCancelsTheRequest() {
        batched.get(1L).subscribe().dispose();
        Disposable second = batched.get(2L).subscribe();
        Disposable third = batched.get(3L).subscribe();
        time.advanceTimeBy(WINDOW);
        second.dispose();
        calls.get(0).reply().assertNotCancelled();
        third.dispose();

        calls.get(0).reply().assertCancelled();
        assertThat(calls).extracting(Call::parameter).containsExactly(List.of(2L, 3L));
    }

    @Test
    void aBatchDoesNotOverwriteWhatWasWrittenSinceTheLookup() {
        var lookup = batched.get(1L).toFuture();
        time.advanceTimeBy(WINDOW);
        blog.posts.put(post(1, "pushed"));
        calls.get(0).reply().emit(List.of(post(1, "old")));

        assertThat(lookup).isCompletedWithValue(post(1, "pushed"));
    }

    @Test
    void anotherKindOfQueryRefusesTheOption() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.cache.entityQuery(
                        "single",
                        blog.posts,
                        id -> Mono.empty(),
                        CacheOptions.defaults().batch(2, WINDOW)))
                .withMessageContaining("BATCH_QUERY");
    }
}
