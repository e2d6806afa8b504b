package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.query.Blog.Post;
import dev.weir.query.inspection.CacheProbe;
import dev.weir.query.inspection.RequestReport;
import dev.weir.query.inspection.RequestReport.Staleness;
import dev.weir.query.inspection.RequestReport.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** What a tool sees of a cache, and may do to it. */
class ProbeTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();
    private final RuntimeException down = new IllegalStateException("down");

    private final Blog blog = new Blog(
            NONE.maxAge(Duration.ofMinutes(1)), NONE, NONE.tags("posts").maxSize(2));
    private final CacheProbe probe = CacheProbe.of(blog.cache);

    private static List<RequestReport> all(CacheProbe probe) {
        return probe.snapshot(1000, any -> true).requests();
    }

    private RequestReport only() {
        List<RequestReport> reports = all(probe);
        assertThat(reports).hasSize(1);
        return reports.get(0);
    }

    @Test
    void aReportFollowsAWatchedRequest() {
        blog.watch("birds");
        blog.watch("birds");
        RequestReport loading = only();
        assertThat(loading).isEqualTo(new RequestReport(loading.request(), null, true, null, 2, 0, null, true));
        assertThat(loading.status()).isEqualTo(Status.LOADING);
        assertThat(loading.request().query()).isEqualTo("byTopic");
        assertThat(loading.request().parameter()).isEqualTo("birds");
        assertThat(loading.request().partition()).isNull();
        assertThat(loading.request().tags()).containsExactly("posts");

        blog.answerList(0, post(1, "a"), post(2, "b"));
        blog.now = blog.now.plusSeconds(5);
        Disposable saving = blog.cache
                .mutate(Mono.never(), edits -> edits.put(blog.posts, post(1, "edited")))
                .subscribe();
        assertThat(only())
                .isEqualTo(new RequestReport(loading.request(), null, false, Duration.ofSeconds(5), 2, 1, null, true));
        assertThat(only().status()).isEqualTo(Status.DATA);

        saving.dispose();
        blog.listCalls.get(1).reply().error(down);
        assertThat(only())
                .isEqualTo(new RequestReport(
                        loading.request(), Staleness.IN_DOUBT, false, Duration.ofSeconds(5), 2, 0, down, true));
        assertThat(only().status()).isEqualTo(Status.FAILURE);
    }

    @Test
    void aReportSaysWhyAResponseIsStale() {
        blog.watch("birds");
        blog.answerList(0, post(1, "a"));
        blog.now = blog.now.plusSeconds(61);
        assertThat(only().staleness()).isEqualTo(Staleness.EXPIRED);

        blog.posts.remove(1L);
        assertThat(only().staleness()).isEqualTo(Staleness.INCOMPLETE);

        blog.cache.invalidateTags("posts");
        assertThat(only().staleness()).isEqualTo(Staleness.INVALIDATED);
    }

    @Test
    void aLookupByIdIsListedForAsLongAsItsEntityIsThere() {
        blog.posts.put(post(1, "a"));
        Disposable watch = blog.byId.watch(1L).subscribe();
        assertThat(only().age()).isZero();
        assertThat(only().staleness()).isNull();

        only().request().invalidate();
        assertThat(only().staleness()).isEqualTo(Staleness.INVALIDATED);
        assertThat(blog.postCalls).hasSize(1);

        watch.dispose();
        blog.now = blog.now.plusSeconds(7);
        assertThat(only().watchers()).isZero();
        assertThat(only().age()).hasSeconds(7);

        blog.posts.remove(1L);
        assertThat(probe.snapshot(10, any -> true).total()).isZero();
    }

    @Test
    void anEntityOfAListIsListedOnlyOnceItIsLookedUp() {
        blog.load("birds", post(1, "a"), post(2, "b"));
        blog.byId.get(2L).block();

        assertThat(all(probe))
                .extracting(report -> report.request().parameter())
                .containsExactly("birds", 2L);
    }

    @Test
    void lookingIsNoUse() {
        blog.load("first", post(1, "a"));
        blog.load("second", post(2, "b"));
        probe.snapshot(10, request -> request.parameter().equals("first"));
        blog.load("third", post(3, "c"));
        blog.now = blog.now.plusSeconds(61);
        all(probe);

        assertThat(all(probe))
                .extracting(report -> report.request().parameter())
                .containsExactlyInAnyOrder("second", "third");
        assertThat(blog.cache.stats().get("byTopic").hits()).isZero();
        assertThat(blog.listCalls).hasSize(3);
    }

    @Test
    void aSnapshotIsBoundedAndPutsWhatIsActiveFirst() {
        blog.load("rests", post(1, "a"));
        blog.load("rests too", post(2, "b"));
        blog.byId.get(9L).subscribe();

        CacheProbe.Snapshot snapshot = probe.snapshot(2, any -> true);
        assertThat(snapshot.total()).isEqualTo(3);
        assertThat(snapshot.requests())
                .extracting(report -> report.request().query())
                .containsExactly("post", "byTopic");
        assertThat(probe.snapshot(0, request -> request.query().equals("byTopic")))
                .isEqualTo(new CacheProbe.Snapshot(List.of(), 2));
    }

    @Test
    void theFailureOfAGetStaysUntilAFetchSucceeds() {
        blog.byTopic.get("birds").onErrorComplete().subscribe();
        blog.listCalls.get(0).reply().error(down);
        assertThat(only().status()).isEqualTo(Status.FAILURE);

        assertThat(only().request().refetch()).isTrue();
        assertThat(only().status()).isEqualTo(Status.LOADING);
        assertThat(only().lastError()).isSameAs(down);

        blog.answerList(1, post(1, "a"));
        assertThat(only().lastError()).isNull();
        assertThat(blog.titles("birds")).isEqualTo("a");
    }

    @Test
    void failuresAreKeptOnlyForAProbeAndAreBoundedAndCleared() {
        QueryCache cache = QueryCache.create();
        Query<Long, Post> failing =
                cache.entityQuery("post", cache.entityType("posts", Post::id), id -> Mono.<Post>error(down));
        failing.get(0L).onErrorComplete().block();
        CacheProbe late = CacheProbe.of(cache);
        assertThat(all(late)).isEmpty();

        for (long id = 1; id <= 150; id++) {
            failing.get(id).onErrorComplete().block();
        }
        assertThat(all(late)).hasSize(100);
        assertThat(all(late).get(0).request().parameter()).isEqualTo(51L);

        cache.clear();
        assertThat(all(late)).isEmpty();
    }

    @Test
    void aRefetchDoesNotWaitForOneThatHangs() {
        List<String> seen = blog.watch("birds");
        only().request().refetch();
        blog.answerList(1, post(1, "a"));

        assertThat(seen).containsExactly("Loading", "Data a");
    }

    @Test
    void aHandleKeepsToItsPartitionAndFetchesOnlyForItsUser() {
        QueryCache cache = QueryCache.create(NONE.partitionBy(context -> context.get("user"), 10));
        List<String> fetchedAs = new ArrayList<>();
        SingleQuery<String> name = cache.singleQuery(
                "name",
                () -> Mono.deferContextual(context -> Mono.just(context.<String>get("user")))
                        .doOnNext(fetchedAs::add));
        name.watch().contextWrite(Context.of("user", "watches")).subscribe();
        name.get().contextWrite(Context.of("user", "left")).block();

        List<RequestReport> reports = all(CacheProbe.of(cache));
        assertThat(reports)
                .extracting(report -> report.request().partition(), RequestReport::canRefetch)
                .containsExactly(tuple("watches", true), tuple("left", false));
        assertThat(all(CacheProbe.of(cache.in("left")))).hasSize(1);
        assertThat(reports.get(0).request().refetch()).isTrue();
        assertThat(reports.get(1).request().refetch()).isFalse();
        reports.get(1).request().invalidate();

        assertThat(fetchedAs).containsExactly("watches", "left", "watches");
        assertThat(all(CacheProbe.of(cache))).hasSize(1);
    }

    @Test
    void aClosedCacheHasNoRequests() {
        blog.load("birds", post(1, "a"));
        RequestReport report = only();
        blog.cache.close();

        assertThat(all(probe)).isEmpty();
        assertThatIllegalStateException().isThrownBy(report.request()::refetch).withMessageContaining("closed");
    }
}
