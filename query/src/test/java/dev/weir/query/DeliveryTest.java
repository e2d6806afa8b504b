package dev.weir.query;

import static dev.weir.query.Blog.describe;
import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import dev.weir.query.PagedQuery.Page;
import dev.weir.selectors.Entities;
import dev.weir.testing.Threads;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

/** How states reach subscribers who are slow, stalled or broken, and what a write costs them. */
class DeliveryTest {
    private final Blog blog = new Blog();

    @Test
    void aSubscriberWithoutDemandGetsOnlyTheNewestAndThenCompletion() {
        blog.load("birds", post(1, "a"));

        StepVerifier.create(blog.byId.watch(1L).map(state -> state.data().get().title()), 1)
                .expectNext("a")
                .then(() -> Stream.of("b", "c").forEach(title -> blog.posts.put(post(1, title))))
                .then(blog.cache::close)
                .thenRequest(5)
                .expectNext("c")
                .verifyComplete();
    }

    @Test
    void aStalledSubscriberHoldsUpNobodyAndEndsOnTheLastValue() {
        blog.posts.putAll(List.of(post(1, "a"), post(2, "a")));
        CountDownLatch stalled = new CountDownLatch(1);
        CountDownLatch released = new CountDownLatch(1);
        List<String> slow = describe(blog.byId.watch(1L), shown -> {
            if (shown.title().equals("stall")) {
                stalled.countDown();
                Threads.await(released);
            }
            return shown.title();
        });
        Threads.Running writer = Threads.start(() -> blog.posts.put(post(1, "stall")));
        Threads.await(stalled);

        IntStream.rangeClosed(1, 1_000).forEach(i -> blog.posts.put(post(1, "v" + i)));
        List<String> other = describe(blog.byId.watch(2L), Post::title);
        blog.posts.put(post(2, "b"));
        assertThat(other).containsExactly("Data a", "Data b");
        released.countDown();
        writer.join();
        assertThat(slow).hasSizeLessThan(300).endsWith("Data v1000");
    }

    @Test
    void aRawSubscriberThatThrowsLosesItsWatch() {
        blog.byTopic.watch("birds").subscribe(new Subscriber<QueryState<Seq<Post>>>() {
            @Override
            public void onSubscribe(Subscription subscription) {
                subscription.request(10);
            }

            @Override
            public void onNext(QueryState<Seq<Post>> state) {
                state.data().forEach(any -> {
                    throw new IllegalStateException("a planned failure");
                });
            }

            @Override
            public void onError(Throwable failure) {}

            @Override
            public void onComplete() {}
        });
        blog.answerList(0, post(1, "wren"));
        blog.byTopic.invalidate("birds");

        assertThat(blog.listCalls).hasSize(1);
    }

    @Test
    void thousandsOfSubscribersWhoWriteDoNotNest() {
        int length = 5_000;
        blog.posts.putAll(
                LongStream.rangeClosed(0, length).mapToObj(id -> post(id, "")).toList());
        LongStream.range(0, length)
                .forEach(id ->
                        blog.byId.watch(id).skip(1).subscribe(state -> blog.posts.put(post(id + 1, "passed on"))));
        blog.posts.put(post(0, "passed on"));

        assertThat(blog.posts.get((long) length)).contains(post(length, "passed on"));
    }

    /** An id that counts how often the cache looks at it. */
    private record CountedId(int number, AtomicInteger looks) {
        @Override
        public int hashCode() {
            looks.incrementAndGet();
            return number;
        }

        @Override
        public boolean equals(Object other) {
            looks.incrementAndGet();
            return other instanceof CountedId id && id.number == number;
        }
    }

    private record Row(CountedId id, String text) {}

    @Test
    void aWriteDoesNotLookAtTheOtherRowsOfAWatchedListTableOrPage() {
        AtomicInteger looks = new AtomicInteger();
        Vector<Row> all = Vector.tabulate(2_000, number -> new Row(new CountedId(number, looks), "old"));
        EntityType<CountedId, Row> rows = blog.cache.entityType("rows", Row::id);
        List<Iterable<Row>> seen = new ArrayList<>();
        blog.cache
                .listQuery("list", rows, any -> Mono.just(all))
                .watch(1)
                .subscribe(state -> state.data().forEach(seen::add));
        blog.cache
                .tableQuery("table", rows, any -> Mono.just(all))
                .watch(1)
                .subscribe(state -> state.data().map(Entities::values).forEach(seen::add));
        blog.cache
                .pagedQuery("pages", rows, 0, (any, cursor) -> Mono.just(new Page<>(all, Option.<Integer>none())))
                .watch(1)
                .subscribe(state -> state.data().map(Page::items).forEach(seen::add));
        Row edited = new Row(all.get(700).id(), "new");
        seen.clear();
        looks.set(0);

        rows.put(edited);
        Disposable hiding = blog.cache
                .mutate(Mono.never(), edits -> edits.remove(rows, all.get(5).id()))
                .subscribe();
        rows.markDeleted(all.get(9).id());

        assertThat(looks.get()).isLessThan(200);
        Vector<Row> expected = all.update(700, edited).removeAt(9);
        assertThat(seen.subList(6, 9))
                .allSatisfy(list -> assertThat(Vector.ofAll(list)).isEqualTo(expected.removeAt(5)));
        hiding.dispose();
        assertThat(seen.subList(9, 12))
                .allSatisfy(list -> assertThat(Vector.ofAll(list)).isEqualTo(expected));
    }

    @Test
    void aListWithRepeatsStaysRightThroughManyEditsAtOnce() {
        Random random = new Random(1);
        List<Post> listed =
                random.longs(120, 0, 50).mapToObj(id -> post(id, "p" + id)).toList();
        Query<Integer, Seq<Post>> list = blog.cache.listQuery("list", blog.posts, any -> Mono.just(listed));
        Query<Integer, Entities<Long, Post>> table =
                blog.cache.tableQuery("table", blog.posts, any -> Mono.just(listed));
        AtomicReference<Seq<Post>> lastList = new AtomicReference<>();
        AtomicReference<Entities<Long, Post>> lastTable = new AtomicReference<>();
        list.watch(1).subscribe(state -> state.data().forEach(lastList::set));
        table.watch(1).subscribe(state -> state.data().forEach(lastTable::set));

        for (int round = 0; round < 100; round++) {
            Sinks.Empty<Void> request = Sinks.empty();
            List<Long> ids = random.longs(random.nextInt(15), 0, 50).boxed().toList();
            blog.cache
                    .mutate(request.asMono(), edits -> ids.forEach(id -> edits.remove(blog.posts, id)))
                    .onErrorComplete()
                    .subscribe();
            blog.posts.put(post(random.nextInt(50), "r" + round));
            assertThat(lastList.get()).isEqualTo(list.peek(1).get());
            request.tryEmitError(new IllegalStateException("refused"));
            assertThat(lastList.get()).isEqualTo(list.peek(1).get());
            assertThat(lastTable.get().values())
                    .isEqualTo(lastList.get().distinct().asJava());
        }
    }
}
