package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.test.publisher.TestPublisher;

/** Fetches, mutations and writes count from when they began, and where that settles nothing, the cache asks again. */
class OrderOfEventsTest {
    private final Blog blog = new Blog();
    private final TestPublisher<Post> first = TestPublisher.create();
    private final TestPublisher<Post> second = TestPublisher.create();

    private List<String> watchOnePost() {
        blog.load("birds", post(1, "x"));
        return blog.watch("birds");
    }

    private Disposable save(TestPublisher<Post> request) {
        return blog.cache
                .mutate(request.mono(), edits -> {}, (saved, edits) -> edits.put(blog.posts, saved))
                .subscribe();
    }

    private Disposable edit(TestPublisher<Post> request, UnaryOperator<String> change) {
        return blog.cache
                .mutate(
                        request.mono(),
                        edits -> edits.update(blog.posts, 1L, old -> post(1, change.apply(old.title()))))
                .onErrorComplete()
                .subscribe();
    }

    private String title() {
        return blog.posts.get(1L).map(Post::title).getOrElse("absent");
    }

    @Test
    void aMutationThatRacesWithNothingCostsNoFetch() {
        List<String> seen = watchOnePost();
        save(first);
        first.emit(post(1, "a"));
        save(second);
        blog.posts.put(post(1, "b"));
        second.emit(post(1, "b"));

        assertThat(seen).containsExactly("Data x", "Data a", "Data b");
        assertThat(blog.listCalls).hasSize(1);
    }

    @Test
    void theLaterSaveStaysAndTheServerIsAskedWhichItTookLast() {
        List<String> seen = watchOnePost();
        save(first);
        save(second);
        second.emit(post(1, "b"));
        first.emit(post(1, "a"));
        blog.answerList(1, post(1, "a"));

        assertThat(seen).containsExactly("Data x", "Data b", "Loading b", "Data a");
    }

    @Test
    void anAnswerNeitherBringsBackWhatWasRemovedNorBeatsAPush() {
        blog.posts.put(post(1, "x"));
        save(first);
        blog.posts.remove(1L);
        first.emit(post(1, "a"));
        assertThat(title()).isEqualTo("absent");

        save(second);
        blog.posts.put(post(1, "pushed"));
        second.emit(post(1, "b"));
        assertThat(title()).isEqualTo("pushed");
    }

    @Test
    void aRelativeEditThatARefetchAlreadyHasIsNotKeptOnTopOfIt() {
        watchOnePost();
        edit(first, title -> title + "!");
        blog.byTopic.invalidate("birds");
        blog.answerList(1, post(1, "x!"));
        first.complete();

        assertThat(title()).isEqualTo("x!");
    }

    @Test
    void anOlderPendingEditDoesNotShowOverTheRefetchOfALaterOne() {
        List<String> seen = watchOnePost();
        edit(first, title -> "a");
        edit(second, title -> "b");
        second.complete();
        blog.byTopic.invalidate("birds");
        blog.answerList(1, post(1, "b"));
        first.complete();
        blog.answerList(2, post(1, "b"));

        assertThat(seen).containsExactly("Data x", "Data a", "Data b", "Loading b", "Data b", "Loading b", "Data b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFetchThatMissedAMutationDoesNotUndoItMeanwhile(boolean landsFirst) {
        List<String> seen = watchOnePost();
        edit(first, title -> "a");
        blog.byTopic.invalidate("birds");
        if (landsFirst) {
            blog.answerList(1, post(1, "x"));
            first.complete();
        } else {
            first.complete();
            blog.answerList(1, post(1, "x"));
        }
        blog.answerList(2, post(1, "a"));

        assertThat(seen.subList(1, seen.size()))
                .allMatch(state -> state.endsWith(" a"))
                .endsWith("Data a");
    }

    @Test
    void anOlderFetchStillBringsThePartsThatAnEditDidNotTouch() {
        watchOnePost();
        blog.byTopic.invalidate("birds");
        edit(first, title -> title + "!");
        first.complete();
        blog.answerList(1, post(1, "y"));

        assertThat(title()).isEqualTo("y!");
        assertThat(blog.listCalls).hasSize(3);
    }

    @Test
    void aMutationWithNoAnswerIsCheckedAndARefusedOneIsNot() {
        watchOnePost();
        edit(first, title -> "a");
        first.error(new IllegalStateException("refused"));
        assertThat(blog.listCalls).hasSize(1);

        edit(second, title -> "b");
        second.error(new IllegalStateException(new IOException("reset")));
        blog.answerList(1, post(1, "b"));
        edit(TestPublisher.create(), title -> "c").dispose();
        blog.answerList(2, post(1, "c"));
        assertThat(title()).isEqualTo("c");
    }

    @Test
    void aLookupThatFindsNothingEndsTheDoubtAboutARemoval() {
        blog.posts.put(post(1, "x"));
        List<String> seen = describe(blog.byId.watch(1L), Post::title);
        blog.cache
                .mutate(first.mono(), edits -> edits.remove(blog.posts, 1L))
                .subscribe()
                .dispose();
        blog.postCalls.get(0).reply().complete();

        assertThat(seen).endsWith("Loading x", "Failure");
        assertThat(blog.postCalls).hasSize(1);
    }

    @Test
    void aForcedCallJoinsNoFetchButOthersJoinIt() {
        var early = blog.byTopic.get("birds").toFuture();
        var forced = blog.byTopic
                .get("birds", CacheOptions.defaults().maxAge(Duration.ZERO))
                .toFuture();
        var late = blog.byTopic.get("birds").toFuture();
        blog.answerList(1, post(1, "new"));
        blog.answerList(0, post(1, "old"), post(2, "gone"));

        assertThat(Stream.of(early, forced, late).map(call -> titles(call.getNow(null))))
                .containsExactly("new gone", "new", "new");
        assertThat(blog.titles("birds")).isEqualTo("new");
    }

    @Test
    void aLateCallerDoesNotGetWhatWasRemovedBeforeItCameAndAgainAfter() {
        blog.byTopic.get("birds").subscribe();
        blog.posts.remove(1L);
        var late = blog.byTopic.get("birds").toFuture();
        blog.posts.remove(1L);
        blog.answerList(0, post(1, "removed"), post(2, "owl"));
        blog.answerList(1, post(2, "owl"));

        assertThat(titles(late.getNow(null))).isEqualTo("owl");
    }

    @Test
    void invalidationFasterThanTheNetworkShowsEachAnswerAndFetchesOnceMore() {
        List<String> seen = blog.watch("birds");
        for (int call = 0; call < 3; call++) {
            blog.byTopic.invalidate("birds");
            blog.byTopic.invalidateAll();
            blog.answerList(call, post(1, "v" + call));
            assertThat(blog.byId.peek(1L)).isEmpty();
        }
        blog.answerList(3, post(1, "v3"));

        assertThat(seen).containsExactly("Loading", "Loading v0", "Loading v1", "Loading v2", "Data v3");
        assertThat(blog.listCalls).hasSize(4);
    }

    @Test
    void aWatchGetsItsDataHoweverManyOtherEntitiesGoDuringEachFetch() {
        List<String> seen = blog.watch("birds");
        for (int call = 0; call < 2; call++) {
            LongStream.range(0, 100_001).forEach(id -> blog.posts.remove(-id));
            blog.answerList(call, post(1, "wren"));
        }

        assertThat(seen).endsWith("Data wren");
    }

    @Test
    void clearingTakesTheDataFromWatchesAndFromWhatIsUnderWay() {
        List<String> seen = watchOnePost();
        EntityType<Long, Post> untouched = blog.cache.entityType("untouched", Post::id);
        blog.cache
                .mutate(first.mono(), edits -> {}, (saved, edits) -> edits.put(untouched, saved))
                .subscribe();
        var early = blog.byTopic.get("fish").toFuture();
        blog.cache.clear();
        blog.answerList(1, post(2, "pike"));
        first.emit(post(3, "saved"));
        blog.listCalls.get(2).reply().error(new IllegalStateException("signed out"));

        assertThat(seen).containsExactly("Data x", "Loading", "Failure");
        assertThat(titles(early.getNow(null))).isEqualTo("pike");
        assertThat(blog.posts.table().blockFirst()).isEmpty();
        assertThat(untouched.get(3L)).isEmpty();
    }
}
