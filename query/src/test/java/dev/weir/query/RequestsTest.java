package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.util.context.Context;

class RequestsTest {
    private final Blog blog = new Blog();
    private final Post wren = post(1, "wren");
    private final Post owl = post(2, "owl");

    @Test
    void aHitListsTheStoredInstancesInOrderAndAnEmptyListHitsToo() {
        Seq<Post> miss = blog.load("birds", owl, wren, owl);
        blog.load("nothing");
        Seq<Post> hit = blog.byTopic.get("birds").block();
        assertThat(hit).isEqualTo(miss).containsExactly(owl, wren, owl);
        assertThat(hit.get(1)).isSameAs(wren);
        assertThat(blog.byTopic.get("nothing").block()).isEmpty();
        assertThat(blog.listCalls).hasSize(2);
    }

    @Test
    void aLaterResponseOrAWriteShowsInEveryRequest() {
        blog.load("birds", wren, owl);
        blog.load("night", post(2, "barn owl"));
        blog.posts.putAll(List.of(post(1, "winter wren"), post(3, "unlisted")));
        assertThat(blog.titles("birds")).isEqualTo("winter wren barn owl");
        assertThat(blog.byId.get(3L).block().title()).isEqualTo("unlisted");
    }

    @Test
    void aLookupByIdIsAnsweredFromAnyRequestAndElseFetches() {
        blog.load("birds", wren);
        assertThat(blog.byId.get(1L).block()).isSameAs(wren);
        StepVerifier.create(blog.byId.get(2L))
                .then(() -> blog.postCalls.get(0).reply().emit(owl))
                .expectNext(owl)
                .verifyComplete();
        assertThat(blog.byId.get(2L).block()).isSameAs(owl);
        assertThat(blog.postCalls).hasSize(1);
    }

    @Test
    void anAliasAndANarrowerNumberFindTheEntity() {
        EntityType<Object, Post> loose = blog.cache.entityType("loose", Post::id);
        AtomicInteger fetches = new AtomicInteger();
        var byName = blog.cache.entityQuery(
                "loose", loose, id -> Mono.just(wren).doOnNext(post -> fetches.incrementAndGet()));
        assertThat(Stream.<Object>of("me", "me", 1, 1L).map(id -> byName.get(id).block()))
                .containsOnly(wren);
        assertThat(fetches).hasValue(1);
    }

    @Test
    void oneMissingEntityFetchesTheWholeRequestAgain() {
        blog.load("birds", wren, owl);
        blog.load("small", wren);
        blog.posts.remove(2L);
        assertThat(List.of(blog.titles("birds"), blog.titles("small"))).containsExactly("miss", "wren");
        assertThat(blog.load("birds", wren)).containsExactly(wren);
        blog.posts.clear();
        assertThat(blog.titles("small")).isEqualTo("miss");
    }

    @Test
    void invalidatingKeepsTheEntitiesAndClearingDoesNot() {
        Stream.of("a", "b").forEach(topic -> blog.load(topic, wren));
        blog.byTopic.invalidate("a");
        blog.byTopic.invalidate("never asked");
        assertThat(List.of(blog.titles("a"), blog.titles("b"))).containsExactly("miss", "wren");
        blog.byTopic.invalidateAll();
        assertThat(blog.titles("b")).isEqualTo("miss");
        assertThat(blog.byId.peek(1L)).contains(wren);
        blog.cache.invalidateAll();
        assertThat(blog.byId.peek(1L)).isEmpty();
        assertThat(blog.posts.get(1L)).contains(wren);
        blog.cache.clear();
        assertThat(blog.posts.get(1L)).isEmpty();
    }

    @Test
    void aResponseCanBeRewrittenWithoutAFetch() {
        blog.load("birds", wren);
        blog.byTopic.put("birds", blog.byTopic.peek("birds").get().prepend(owl));
        assertThat(blog.titles("birds")).isEqualTo("owl wren");
        assertThat(blog.listCalls).hasSize(1);
    }

    record User(String name, int karma) {}

    record Page(Seq<Post> posts, User author, String cursor) {}

    record PageIds(Seq<Long> posts, String author, String cursor) {}

    @Test
    void oneResponseCarriesSeveralTypesAndExtraData() {
        EntityType<String, User> users = blog.cache.entityType("users", User::name);
        Page fetched = new Page(Vector.of(wren), new User("u", 1), "next");
        Query<Map<String, Integer>, Page> page = blog.cache.query(
                "page",
                parameters -> Mono.just(fetched),
                (response, out) -> new PageIds(
                        out.addAll(blog.posts, response.posts()), out.add(users, response.author()), response.cursor()),
                (ids, in) -> new Page(
                        in.getAll(blog.posts, ids.posts()),
                        in.get(users, ids.author()).get(),
                        ids.cursor()));
        assertThat(page.get(new TreeMap<>(Map.of("a", 1, "b", 2))).block()).isEqualTo(fetched);
        users.put(new User("u", 2));
        assertThat(page.peek(new TreeMap<>(Map.of("a", 1, "b", 2)).descendingMap()))
                .contains(new Page(Vector.of(wren), new User("u", 2), "next"));
    }

    @Test
    void identicalRequestsShareOneFetchUntilTheLastCallerLeaves() {
        Disposable first = blog.byTopic.get("birds").subscribe();
        Disposable second = blog.byTopic.get("birds").subscribe();
        first.dispose();
        blog.listCalls.get(0).reply().assertNotCancelled();
        second.dispose();
        blog.listCalls.get(0).reply().assertCancelled();
        assertThat(blog.load("birds", wren)).containsExactly(wren);
    }

    @Test
    void aFailureOrAnEmptyResponsePassesThroughAndIsNotKept() {
        StepVerifier.create(blog.byId.get(1L))
                .then(() -> blog.postCalls.get(0).reply().error(new IllegalStateException("down")))
                .verifyErrorMessage("down");
        StepVerifier.create(blog.byId.get(1L))
                .then(() -> blog.postCalls.get(1).reply().complete())
                .verifyComplete();
        StepVerifier.create(blog.byId.get(1L))
                .then(() -> blog.postCalls.get(2).reply().emit(wren))
                .expectNext(wren)
                .verifyComplete();
    }

    @Test
    void badFetchersAndResponsesFailTheirCallerAndLeaveTheCacheWhole() {
        blog.load("birds", wren);
        var throwing = blog.cache.entityQuery("throwing", blog.posts, id -> {
            throw new IllegalStateException("thrown");
        });
        var returningNull = blog.cache.entityQuery("null", blog.posts, id -> null);
        Query<String, Post> lopsided = blog.cache.query(
                "lopsided",
                topic -> Mono.just(post(1, "changed")),
                (post, out) -> out.add(blog.posts, post),
                (id, in) -> in.get(blog.posts, id + 1).get());
        StepVerifier.create(throwing.get(5L)).verifyErrorMessage("thrown");
        StepVerifier.create(returningNull.get(5L)).verifyError(NullPointerException.class);
        StepVerifier.create(lopsided.get("x"))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("did not add"));
        StepVerifier.create(blog.byTopic.get("broken"))
                .then(() -> blog.answerList(1, post(1, "changed"), new Post(null, "no id")))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContainingAll("'posts'", "has no id"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.posts.putAll(List.of(post(1, "changed"), new Post(null, ""))));
        assertThat(blog.titles("birds")).isEqualTo("wren");
    }

    @Test
    void theFetchSeesItsCallersContext() {
        var echo = blog.cache.entityQuery(
                "echo", blog.posts, id -> Mono.deferContextual(context -> Mono.just(post(id, context.get("title")))));
        assertThat(echo.get(4L)
                        .contextWrite(Context.of("title", "traced"))
                        .block()
                        .title())
                .isEqualTo("traced");
    }

    @Test
    void badDeclarationsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.cache.entityType("posts", Post::id))
                .withMessageContaining("name is taken");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> blog.cache.entityQuery("byTopic", blog.posts, id -> Mono.empty()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QueryCache.create().entityQuery("post", blog.posts, id -> Mono.empty()))
                .withMessageContaining("another cache");
        assertThatNullPointerException()
                .isThrownBy(() -> blog.byTopic.get(null))
                .withMessageContaining("the parameter is null");
    }

    @Test
    void closingEndsEverything() {
        StepVerifier.create(blog.byTopic.watch("birds").then(blog.byId.get(1L)))
                .then(() -> StepVerifier.create(blog.byId.get(1L))
                        .then(blog.cache::close)
                        .verifyError(IllegalStateException.class))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("closed"));
        blog.listCalls.get(0).reply().assertCancelled();
        blog.postCalls.get(0).reply().assertCancelled();
        assertThatIllegalStateException().isThrownBy(() -> blog.posts.put(wren));
    }

    @Test
    void aFatalErrorInAFetcherFailsItsCallerAndTheNextTriesAgain() {
        var broken = blog.cache.entityQuery("broken", blog.posts, id -> {
            throw new NoClassDefFoundError("client");
        });
        StepVerifier.create(broken.get(1L)).verifyError(NoClassDefFoundError.class);
        StepVerifier.create(broken.get(1L)).verifyError(NoClassDefFoundError.class);
    }
}
