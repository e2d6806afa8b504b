package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.query.Blog.Post;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

/** A post's title stands for two parts here: a summary has only the one before the colon. */
class MergeAndDeleteTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();

    private final Blog blog =
            new Blog(NONE, NONE.merge(MergeAndDeleteTest::hasBody, MergeAndDeleteTest::keepBody), NONE);

    private static boolean hasBody(Post post) {
        return post.title().contains(":");
    }

    private static Post keepBody(Post older, Post newer) {
        if (newer.title().equals("bad")) {
            throw new IllegalStateException("cannot merge");
        }
        return hasBody(newer) || !hasBody(older)
                ? newer
                : post(
                        newer.id(),
                        newer.title() + older.title().substring(older.title().indexOf(':')));
    }

    @Test
    void aSummaryDoesNotAnswerALookupNorOverwriteItsDetails() {
        blog.load("birds", post(1, "wren"));
        List<String> seen = describe(blog.byId.watch(1L), Post::title);
        blog.postCalls.get(0).reply().emit(post(1, "wren: small"));
        blog.load("night", post(1, "winter wren"));
        blog.posts.put(post(1, "pushed"));

        assertThat(seen)
                .containsExactly("Loading", "Data wren: small", "Data winter wren: small", "Data pushed: small");
        assertThat(blog.postCalls).hasSize(1);
    }

    @Test
    void olderDetailsFillInANewerSummary() {
        var lookup = blog.byId.get(1L).toFuture();
        blog.load("birds", post(1, "new"));
        blog.postCalls.get(0).reply().emit(post(1, "old: body"));

        assertThat(lookup).isCompletedWithValue(post(1, "new: body"));
        assertThat(blog.byId.peek(1L)).contains(post(1, "new: body"));
    }

    @Test
    void refetchedDetailsReplaceTheOldOnesUnderASummaryThatLandedFirst() {
        blog.posts.put(post(1, "a: old"));
        blog.cache.invalidateAll();
        var lookup = blog.byId.get(1L).toFuture();
        blog.load("birds", post(1, "c"));
        blog.postCalls.get(0).reply().emit(post(1, "b: new"));

        assertThat(lookup).isCompletedWithValue(post(1, "c: new"));
        assertThat(blog.byId.peek(1L)).contains(post(1, "c: new"));
    }

    @Test
    void aSummaryDoesNotMakeInvalidatedDetailsFresh() {
        blog.posts.putAll(List.of(post(1, "a: body"), post(2, "b: body")));
        blog.byId.invalidate(1L);
        blog.posts.invalidate(2L);
        blog.load("birds", post(1, "a"), post(2, "b"));

        assertThat(blog.titles("birds")).isEqualTo("a: body b: body");
        assertThat(Stream.of(1L, 2L).map(blog.byId::peek)).allMatch(Option::isEmpty);
    }

    @Test
    void aMergeThatThrowsFailsItsCallAndStoresNothing() {
        blog.load("birds", post(1, "a"), post(2, "b"));

        StepVerifier.create(blog.byTopic.get("other"))
                .then(() -> blog.answerList(1, post(1, "changed"), post(2, "bad")))
                .verifyErrorMessage("cannot merge");
        assertThatIllegalStateException()
                .isThrownBy(() -> blog.posts.putAll(List.of(post(1, "changed"), post(2, "bad"))));
        assertThat(blog.titles("birds")).isEqualTo("a b");
    }

    @Test
    void aDeletedEntityLeavesItsListsWithNoFetchEvenThoseUnderWay() {
        blog.load("birds", post(1, "wren"), post(2, "owl"));
        blog.load("unwatched", post(2, "owl"));
        List<String> seen = blog.watch("birds");
        var pending = blog.byTopic.get("pending").toFuture();
        blog.posts.markDeleted(2L);
        blog.answerList(2, post(2, "owl"));
        blog.cache
                .mutate(Mono.empty(), edits -> edits.markDeleted(blog.posts, 1L))
                .block();

        assertThat(seen).containsExactly("Data wren owl", "Data wren", "Data");
        assertThat(pending.getNow(null)).isEmpty();
        assertThat(blog.titles("unwatched")).isEmpty();
        StepVerifier.create(blog.byId.get(2L)).verifyComplete();
        assertThat(blog.listCalls).hasSize(3);
    }

    @Test
    void aListThatIsWrittenWhileADeletionIsPendingIsFetchedAgainIfThatIsRefused() {
        Blog plain = new Blog();
        List<String> shown = plain.watch("birds");
        plain.answerList(0, post(1, "wren"), post(2, "owl"));
        Sinks.Empty<Void> deletion = Sinks.empty();
        plain.cache
                .mutate(deletion.asMono(), edits -> edits.markDeleted(plain.posts, 2L))
                .onErrorComplete()
                .subscribe();
        for (Post created : List.of(post(3, "jay"), post(4, "lark"))) {
            plain.byTopic.put("birds", plain.byTopic.peek("birds").get().append(created));
        }
        assertThat(plain.listCalls).hasSize(1);

        deletion.tryEmitError(new IllegalStateException("refused"));
        plain.answerList(1, post(1, "wren"), post(2, "owl"), post(3, "jay"), post(4, "lark"));
        assertThat(shown).endsWith("Data wren owl jay lark");
    }

    @Test
    void deletionsPushOutOnlyEachOther() {
        Blog small = new Blog(NONE, NONE.maxSize(2), NONE);
        small.load("birds", post(1, "wren"), post(2, "owl"));

        LongStream.range(100, 200).forEach(small.posts::markDeleted);

        assertThat(small.titles("birds")).isEqualTo("wren owl");
        assertThat(small.byId.get(198L).toFuture()).isCompletedWithValue(null);
        assertThat(small.byId.get(197L).toFuture()).isNotDone();
    }
}
