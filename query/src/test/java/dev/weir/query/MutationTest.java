package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.query.Blog.Post;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class MutationTest {
    private final Blog blog = new Blog();
    private final TestPublisher<Post> first = TestPublisher.create();
    private final TestPublisher<Post> second = TestPublisher.create();

    @BeforeEach
    void loadOnePost() {
        blog.load("birds", post(1, "x"));
    }

    private Consumer<QueryCache.Edits> appending(String suffix) {
        return edits -> edits.update(blog.posts, 1L, post -> post(1, post.title() + suffix));
    }

    private Disposable mutate(TestPublisher<Post> request, Consumer<QueryCache.Edits> edits) {
        return blog.cache.mutate(request.mono(), edits).onErrorComplete().subscribe();
    }

    @Test
    void ofTwoOverlappingEditsOnlyTheFailedOneIsRolledBack() {
        List<String> seen = blog.watch("birds");
        mutate(first, appending("A"));
        mutate(second, appending("B"));
        first.error(new IllegalStateException("refused"));
        second.complete();
        assertThat(seen).containsExactly("Data x", "Data xA", "Data xAB", "Data xB");
    }

    @Test
    void editsKeepTheirOrderWhicheverEndsFirst() {
        mutate(first, appending("A"));
        mutate(second, appending("B"));
        second.complete();
        assertThat(blog.titles("birds")).isEqualTo("xAB");
        first.complete();
        assertThat(blog.titles("birds")).isEqualTo("xAB");
    }

    @Test
    void anEditLiesOverNewerDataAndCancellingRollsItBack() {
        Disposable mutation = mutate(first, appending("A"));
        blog.load("again", post(1, "y"));
        assertThat(blog.titles("birds")).isEqualTo("yA");
        mutation.dispose();
        assertThat(blog.titles("birds")).isEqualTo("y");
    }

    @Test
    void theServersAnswerTakesTheEditsPlaceAndBeatsAnOlderFetch() {
        blog.byTopic.get("slow").subscribe();
        StepVerifier.create(
                        blog.cache.mutate(first.mono(), appending("A"), (saved, edits) -> edits.put(blog.posts, saved)))
                .then(() -> first.emit(post(1, "saved")))
                .assertNext(saved -> assertThat(blog.titles("birds")).isEqualTo("saved"))
                .verifyComplete();
        blog.answerList(1, post(1, "x"));
        assertThat(blog.titles("birds")).isEqualTo("saved");
    }

    @Test
    void aPendingRemovalHidesWithoutAFetchAndAConfirmedOneFetches() {
        List<String> seen = blog.watch("birds");
        mutate(first, edits -> edits.remove(blog.posts, 1L));
        StepVerifier.create(blog.byId.get(1L)).verifyComplete();
        first.error(new IllegalStateException("refused"));
        assertThat(blog.listCalls).hasSize(1);
        mutate(second, edits -> edits.remove(blog.posts, 1L));
        second.complete();
        assertThat(seen).containsExactly("Data x", "Data", "Data x", "Data", "Loading");
    }

    @Test
    void anOptimisticEntityCanBeLookedUpUntilItIsRolledBack() {
        mutate(first, edits -> edits.put(blog.posts, post(5, "draft")));
        assertThat(blog.byId.get(5L).block().title()).isEqualTo("draft");
        first.error(new IllegalStateException("refused"));
        assertThat(blog.posts.get(5L)).isEmpty();
    }

    @Test
    void anEditThatThrowsFailsBeforeTheRequestAndChangesNothing() {
        StepVerifier.create(blog.cache.mutate(first.mono(), edits -> {
                    edits.put(blog.posts, post(5, "draft"));
                    edits.update(blog.posts, 1L, post -> null);
                }))
                .verifyError(NullPointerException.class);
        first.assertWasNotSubscribed();
        assertThat(blog.posts.get(5L)).isEmpty();
    }

    @Test
    void anUpdateDoesNotMakeAStaleEntityFresh() {
        blog.byId.invalidate(1L);
        mutate(first, appending("A"));
        first.complete();
        assertThat(blog.byId.peek(1L)).isEmpty();
    }

    @Test
    void aLaterWriteBeatsAConfirmedEditThatWasStillWaiting() {
        mutate(first, appending("A"));
        mutate(second, edits -> edits.put(blog.posts, post(1, "v2")));
        second.complete();
        blog.posts.put(post(1, "v3"));
        first.error(new IllegalStateException("refused"));
        assertThat(blog.titles("birds")).isEqualTo("v3");
    }

    @Test
    void clearingVoidsAMutationUnderWay() {
        mutate(first, edits -> edits.put(blog.posts, post(5, "the last user's")));
        blog.cache.clear();
        assertThat(blog.posts.get(5L)).isEmpty();
        first.complete();
        assertThat(blog.posts.get(5L)).isEmpty();
    }

    @Test
    void rewritingAResponseDoesNotMakeAPendingEditPermanent() {
        Disposable mutation = mutate(first, appending("A"));
        blog.byTopic.put("birds", blog.byTopic.peek("birds").get().append(post(2, "owl")));
        assertThat(blog.titles("birds")).isEqualTo("xA owl");
        mutation.dispose();
        assertThat(blog.titles("birds")).isEqualTo("x owl");
    }

    @Test
    void aRolledBackEntityLeavesItsWatch() {
        Disposable mutation = mutate(first, edits -> edits.put(blog.posts, post(5, "draft")));
        List<String> seen = describe(blog.byId.watch(5L), Post::title);
        mutation.dispose();
        assertThat(seen).containsExactly("Data draft", "Loading");
    }

    @Test
    void anUpdateMayNotChangeTheId() {
        blog.posts.put(post(9, "nine"));
        Mono<Void> renumbered =
                blog.cache.mutate(Mono.empty(), edits -> edits.update(blog.posts, 9L, old -> post(10, "ten")));

        assertThatIllegalArgumentException().isThrownBy(renumbered::block).withMessageContaining("changed the id");
        assertThat(blog.posts.get(9L)).contains(post(9, "nine"));
    }
}
