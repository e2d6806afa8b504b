package dev.weir.query;

import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

class StalenessTest {
    private final Blog blog = new Blog();

    @Test
    void anInvalidatedFetchIsNeverMarkedFresh() {
        blog.byTopic.get("pending throughout").subscribe();
        List<String> seen = blog.watch("colour");
        var early = blog.byTopic.get("colour").toFuture();
        blog.byTopic.invalidate("colour");
        blog.answerList(1, post(1, "red"));
        assertThat(blog.titles("colour")).isEqualTo("miss");
        blog.answerList(2, post(1, "blue"));

        assertThat(blog.listCalls).hasSize(3);
        assertThat(seen).containsExactly("Loading", "Loading red", "Data blue");
        assertThat(titles(early.join())).isEqualTo("red");
        assertThat(blog.titles("colour")).isEqualTo("blue");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOlderFetchChangesNothingWhenItEndsLast(boolean fails) {
        blog.byTopic.get("birds").onErrorComplete().subscribe();
        blog.byTopic.invalidate("birds");
        List<String> seen = blog.watch("birds");
        blog.answerList(1, post(1, "v2"));
        if (fails) {
            blog.listCalls.get(0).reply().error(new IllegalStateException("stale"));
        } else {
            blog.answerList(0, post(1, "v1"));
        }
        assertThat(seen).containsExactly("Loading", "Data v2");
        assertThat(blog.titles("birds")).isEqualTo("v2");
    }

    @Test
    void aSlowResponseYieldsToAnotherRequestsNewerOne() {
        var slow = blog.byTopic.get("slow").toFuture();
        blog.load("quick", post(1, "v2"));
        blog.answerList(0, post(1, "v1"));
        assertThat(titles(slow.join())).isEqualTo("v2");
    }

    @Test
    void aWriteDuringAFetchStaysAndTheOtherEntitiesAreStored() {
        blog.byTopic.get("birds").subscribe();
        blog.posts.put(post(1, "written"));
        blog.answerList(0, post(1, "old"), post(2, "owl"));
        assertThat(blog.titles("birds")).isEqualTo("written owl");
    }

    static Stream<Consumer<Blog>> waysToLoseNewerKnowledge() {
        return Stream.of(
                blog -> blog.posts.remove(1L),
                blog -> blog.posts.clear(),
                blog -> blog.byId.invalidate(1L),
                blog -> blog.byId.invalidateAll(),
                blog -> blog.posts.putAll(LongStream.rangeClosed(1, 20)
                        .mapToObj(id -> post(id, "evicts"))
                        .toList()),
                blog -> LongStream.rangeClosed(1, 120_000).forEach(blog.posts::remove));
    }

    @ParameterizedTest
    @MethodSource("waysToLoseNewerKnowledge")
    void aSlowResponseDoesNotBringBackWhatWentMeanwhile(Consumer<Blog> meanwhile) {
        Blog small = new Blog(CacheOptions.defaults(), CacheOptions.defaults().maxSize(5), CacheOptions.defaults());
        var slow = small.byTopic.get("birds").toFuture();
        meanwhile.accept(small);
        small.answerList(0, post(1, "old"));
        assertThat(titles(slow.join())).isEqualTo("old");
        assertThat(small.byId.peek(1L)).isEmpty();
        small.byTopic.invalidate("birds");
        small.load("birds", post(1, "new"));
        assertThat(small.byId.peek(1L)).contains(post(1, "new"));
    }

    @Test
    void aCallerWhoComesAfterARemovalDoesNotGetTheRemovedEntity() {
        blog.byTopic.get("birds").subscribe();
        blog.posts.remove(1L);
        var late = blog.byTopic.get("birds").toFuture();
        blog.answerList(0, post(1, "removed"), post(2, "owl"));
        blog.answerList(1, post(2, "owl"));
        assertThat(titles(late.getNow(null))).isEqualTo("owl");
    }

    @Test
    void anEntityThatComparesByIdAloneIsStillRefreshed() {
        EntityType<String, java.net.URI> links = blog.cache.entityType("links", java.net.URI::getPath);
        Iterator<String> spellings = List.of("urn:///a%2f", "URN:///a%2F").iterator();
        var link = blog.cache.entityQuery("link", links, id -> Mono.just(java.net.URI.create(spellings.next())));
        link.get("/a/").block();
        link.invalidate("/a/");
        assertThat(link.get("/a/").block()).hasToString("URN:///a%2F");
    }
}
