package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Sinks;

/** An empty response is the server's word too. */
class AbsenceTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();
    private static final CacheOptions<Object, Object> FORCED = NONE.maxAge(Duration.ZERO);

    private final Blog blog = new Blog(NONE.staleIfError(Duration.ofHours(1)), NONE, NONE);

    @Test
    void anEntityThatALookupNoLongerFindsGoesFromEverywhere() {
        List<String> list = blog.watch("birds");
        blog.answerList(0, post(1, "wren"), post(2, "owl"));
        List<String> one = describe(blog.byId.watch(1L), Post::title);
        blog.byId.get(1L, FORCED).subscribe();
        blog.postCalls.get(0).reply().complete();
        blog.answerList(1, post(2, "owl"));

        assertThat(one).containsExactly("Data wren", "Loading wren", "Failure");
        assertThat(list).endsWith("Data owl");
        assertThat(blog.posts.get(1L)).isEmpty();
        assertThat(blog.postCalls).hasSize(1);
    }

    @Test
    void aResponseThatHasGoneIsNeitherAHitNorAFallbackNorBroughtBackByAnOlderFetch() {
        blog.load("birds", post(1, "wren"));
        blog.byTopic.get("birds", FORCED).subscribe();
        blog.byTopic.get("birds", FORCED).subscribe();
        blog.listCalls.get(2).reply().complete();
        blog.answerList(1, post(1, "wren"));
        var again = blog.byTopic.get("birds").toFuture();
        blog.listCalls.get(3).reply().error(new IllegalStateException("down"));

        assertThat(again).isCompletedExceptionally();
    }

    @Test
    void aLookupThatRacedWithTheCreationDoesNotRemoveTheEntity() {
        Sinks.One<Post> creation = Sinks.one();
        blog.cache
                .mutate(creation.asMono(), edits -> {}, (saved, edits) -> edits.put(blog.posts, saved))
                .subscribe();
        List<String> seen = describe(blog.byId.watch(1L), Post::title);
        creation.tryEmitValue(post(1, "new"));
        blog.postCalls.get(0).reply().complete();

        assertThat(seen).endsWith("Data new");
    }

    @Test
    void aFilterThatRefusesAnEntityDoesNotRemoveIt() {
        blog.posts.put(post(1, "draft"));
        var published = blog.cache
                .entityQuery(
                        "published",
                        blog.posts,
                        id -> blog.byId.get(id).filter(post -> !post.title().equals("draft")))
                .get(1L, FORCED)
                .toFuture();
        blog.postCalls.get(0).reply().emit(post(1, "draft"));

        assertThat(published).isCompletedWithValue(null);

        assertThat(blog.posts.get(1L)).isNotEmpty();
    }
}
