package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Call;
import dev.weir.query.Blog.Post;
import dev.weir.query.PagedQuery.Page;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PagesTest {
    private final Blog blog = new Blog();
    private final List<Call<Page<Post, String>>> calls = new ArrayList<>();
    private final PagedQuery<String, Post, String> paged =
            blog.cache.pagedQuery("paged", blog.posts, "start", (topic, cursor) -> Blog.call(calls, cursor));
    private final List<String> seen = describe(paged.watch("birds"), page -> titles(page.items()));

    private void answer(int call, String next, long... ids) {
        Seq<Post> items = Vector.ofAll(ids).map(id -> post(id, "p" + id));
        calls.get(call).reply().emit(new Page<>(items, Option.of(next)));
    }

    private Stream<Object> cursors() {
        return calls.stream().map(Call::parameter);
    }

    @Test
    void theListGrowsByOnePageForOverlappingCallsAndStopsAtItsEnd() {
        answer(0, "b", 1, 2);
        paged.loadMore("birds").subscribe();
        var second = paged.loadMore("birds").toFuture();
        assertThat(paged.get("birds").toFuture()).isDone();
        answer(1, null, 2, 3);

        assertThat(paged.loadMore("birds").block()).isEqualTo(second.getNow(null));
        assertThat(cursors()).containsExactly("start", "b");
        assertThat(seen).containsExactly("Loading", "Data p1 p2", "Loading p1 p2", "Data p1 p2 p3");
    }

    @Test
    void aRefetchGoesThroughAllThePagesByTheirNewCursorsAndShowsThemAtOnce() {
        answer(0, "b", 1);
        paged.loadMore("birds").subscribe();
        answer(1, "c", 2);
        paged.invalidate("birds");
        answer(2, "new b", 5);
        answer(3, "new c", 1);

        assertThat(cursors()).containsExactly("start", "b", "start", "new b");
        assertThat(seen).endsWith("Loading p1 p2", "Data p5 p1");
    }

    @Test
    void aPageIsNotAddedToAListThatWasInvalidatedMeanwhile() {
        answer(0, "b", 1);
        var more = paged.loadMore("birds").toFuture();
        paged.invalidate("birds");
        answer(1, "c", 9);
        answer(2, "new b", 5);
        answer(3, null, 1);

        assertThat(titles(more.getNow(null).items())).isEqualTo("p5 p1");
        assertThat(seen).noneMatch(state -> state.contains("p9")).endsWith("Data p5 p1");
    }

    @Test
    void aPageThatFailsLeavesTheListAndCanBeAskedForAgain() {
        answer(0, "b", 1);
        var failing = paged.loadMore("birds").toFuture();
        calls.get(1).reply().error(new IllegalStateException("down"));
        paged.loadMore("birds").subscribe();
        answer(2, null, 2);

        assertThat(failing).isCompletedExceptionally();
        assertThat(cursors()).containsExactly("start", "b", "b");
        assertThat(seen).contains("Failure p1").endsWith("Data p1 p2");
    }

    @Test
    void anInvalidatedListThatNobodyWatchesStartsAgainWithOnePage() {
        paged.loadMore("fish").subscribe();
        answer(1, "b", 1);
        paged.loadMore("fish").subscribe();
        answer(2, "c", 2);
        paged.invalidate("fish");
        var again = paged.get("fish").toFuture();
        answer(3, "b", 1);

        assertThat(titles(again.getNow(null).items())).isEqualTo("p1");
    }
}
