package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.kafka.Shop.Action;
import dev.weir.kafka.Shop.Add;
import dev.weir.kafka.Shop.Put;
import dev.weir.store.DispatchRefusedException;
import dev.weir.testing.Threads;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class SubmitTest extends OnBroker {

    @Test
    void aChangeOnOneReplicaReachesTheOthersStreams() {
        var one = open(KafkaStore.builder(SharedBroker.BROKERS.client(), topic, Shop.class, local(Shop.EMPTY)));
        try (var other = KafkaStore.open(SharedBroker.BROKERS.client(), topic, Shop.class, Shop.EMPTY, Shop::reduce)) {
            StepVerifier.create(other.select(Shop::stock))
                    .expectNext(0)
                    .then(() -> one.submit(new Add(3)).block())
                    .expectNext(3)
                    .thenCancel()
                    .verify(LIMIT);
            assertThat(one.state().stock()).isEqualTo(3);
        }
    }

    @Test
    void replicasThatOpenAtOnceAgreeOnOneInitialState() {
        List<KafkaStore<Shop, Action>> stores = new CopyOnWriteArrayList<>();
        Threads.race(3, i -> stores.add(open(builder(local(Shop.of(i + 1))))));

        assertThat(stores.stream().map(KafkaStore::state).distinct()).hasSize(1);
    }

    @Test
    void everySubmissionAppliesOnceAndRandomReducersLeaveEqualStates() {
        var stores = List.of(open(), open(), open());
        Random random = new Random(1);

        Flux.range(0, 900)
                .flatMap(
                        i -> stores.get(i % 3)
                                .submit(shop -> new Put(random.nextInt(50), "" + random.nextLong())
                                        .apply(new Add(1).apply(shop))),
                        30)
                .blockLast();

        assertThat(stores.stream().map(OnBroker::newest).distinct())
                .singleElement()
                .extracting(Shop::stock)
                .isEqualTo(900);
    }

    @Test
    void aRefusalOnAStaleStateDoesNotCount() {
        var stale = open();
        Hold selling = new Hold(stale, new Add(-1));
        open().submit(new Add(1)).block();

        selling.release().block();

        assertThat(stale.state().stock()).isZero();
        assertThat(stale.health().conflicts()).isEqualTo(1);
    }

    @Test
    void anActionThatChangesNothingInAStaleStateIsReducedAgain() {
        var stale = open();
        Hold emptying = new Hold(stale, shop -> shop.stock() == 0 ? shop : Shop.EMPTY);
        var other = open();
        other.submit(new Add(5)).block();

        emptying.release().block();

        assertThat(newest(other).stock()).isZero();
    }

    @Test
    void whatAStaleStateAllowedIsRefusedAsTheReducerThrows() {
        var stale = open(builder(local(new Shop(Shop.EMPTY.items(), 1))));
        Hold selling = new Hold(stale, new Add(-1));
        open().submit(new Add(-1)).block();

        StepVerifier.create(selling.release()).verifyErrorMessage("sold out");
    }

    @Test
    void waitingSubmissionsShareARecordAndFailAlone() {
        var store = open();
        Hold first = new Hold(store, new Add(1));
        List<CompletableFuture<String>> outcomes = List.<Action>of(
                        new Add(1),
                        new Add(-5),
                        shop -> null,
                        shop -> {
                            throw new AssertionError("broken");
                        },
                        new Add(1))
                .stream()
                .map(action -> store.submit(action)
                        .thenReturn("done")
                        .onErrorResume(failure -> Mono.just(failure.getClass().getSimpleName()))
                        .toFuture())
                .toList();

        first.release().block();

        assertThat(outcomes.stream().map(CompletableFuture::join))
                .containsExactly("done", "IllegalArgumentException", "NullPointerException", "AssertionError", "done");
        assertThat(store.state().stock()).isEqualTo(3);
        assertThat(log("change")).hasSize(2);
    }

    @Test
    void submitAllAppliesAllOrNone() {
        var store = open();

        StepVerifier.create(store.submitAll(List.of(new Add(1), new Add(-2)))).verifyErrorMessage("sold out");
        store.submitAll(List.of(new Add(2), new Add(-1))).block();

        assertThat(open().state().stock()).isEqualTo(1);
    }

    @Test
    void anEditKeepsTheOtherRowsEverywhereAndIsSmallInTheLog() {
        var one = open(builder(local(Shop.of(2_000))));
        var other = open();
        Shop before = other.state();

        one.submit(new Put(7, "tea")).block();

        Shop after = newest(other);
        assertThat(after.nameOf(7)).isEqualTo("tea");
        assertThat(after.items().get(8L).get()).isSameAs(before.items().get(8L).get());
        assertThat(after.items().changesSince(before.items()).updated()).hasSize(1);
        assertThat(log("change")).singleElement().asString().hasSizeLessThan(1_000);
    }

    @Test
    void aRecordThatIsAppendedTwiceCountsOnce() {
        var store = open();
        store.submit(new Put(1, "tea")).block();

        append(topic, log("change").get(0));

        assertThat(newest(store).items().size()).isEqualTo(1);
        assertThat(open().state()).isEqualTo(store.state());
    }

    @Test
    void aSlowReplicaGetsItsTurnAmongBusyOnes() {
        var slow = open();
        var busy = open();
        AtomicBoolean done = new AtomicBoolean();
        var load = Flux.range(0, 20)
                .flatMap(i -> busy.submit(new Add(1)).repeat(() -> !done.get()))
                .then()
                .toFuture();
        AtomicInteger attempts = new AtomicInteger();

        // Each attempt lasts until the other has won again, or has asked for the next turn.
        slow.submit(shop -> {
                    attempts.incrementAndGet();
                    busy.select(Shop::stock)
                            .filter(stock -> stock > shop.stock())
                            .next()
                            .timeout(Duration.ofMillis(100), Mono.empty())
                            .block();
                    return new Put(1, "slow").apply(shop);
                })
                .block();
        done.set(true);
        load.join();

        assertThat(newest(busy).nameOf(1)).isEqualTo("slow");
        assertThat(attempts).hasValueLessThan(10);
    }

    @Test
    void waitingSubmissionsAreBoundedAndACancelledOneIsWithdrawn() {
        var store = open(builder().maxWaiting(2));
        Hold first = new Hold(store, new Add(1));
        Disposable second = store.submit(new Add(10)).subscribe();

        StepVerifier.create(store.submit(new Add(100)))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(DispatchRefusedException.class)
                        .hasMessageContaining("maxWaiting"));
        assertThat(store.health().waiting()).isEqualTo(2);
        second.dispose();
        first.release().block();

        assertThat(newest(store).stock()).isEqualTo(1);
        assertThat(store.health().waiting()).isZero();
    }

    @Test
    void aChangeThatIsTooLargeIsRefusedAndThoseThatFitAloneAreSentApart() {
        var store = open();
        Hold first = new Hold(store, new Add(1));
        var huge = store.submit(new Put(0, "x".repeat(1_100_000))).toFuture();
        var large = IntStream.range(1, 5)
                .mapToObj(id -> store.submit(new Put(id, "x".repeat(600_000))).toFuture())
                .toList();

        first.release().block();

        large.forEach(CompletableFuture::join);
        assertThatThrownBy(huge::join)
                .cause()
                .isInstanceOf(DispatchRefusedException.class)
                .hasMessageContainingAll("not applied", "too large", "max.message.bytes");
        assertThat(open().state().items().size()).isEqualTo(4);
    }

    @Test
    void aLimitThatWasLoweredSinceOpeningRefusesToo() {
        var store = open();
        set(topic, "max.message.bytes", "10000");

        StepVerifier.create(store.submit(new Put(0, "x".repeat(50_000))))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(DispatchRefusedException.class)
                        .hasMessageContaining("too large"));
        store.submit(new Add(1)).block();
    }

    @Test
    void aStateWithoutAJsonFormIsRefusedAndTheStoreGoesOn() {
        var store = open();

        StepVerifier.create(store.submit(shop -> new Shop(null, 0)))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(DispatchRefusedException.class)
                        .hasMessageContaining("/items"));
        store.submit(new Add(1)).block();
    }

    @Test
    void aReducerMayNeitherWaitForItsStoreNorCloseItAndItsInterruptHarmsNothing() {
        var store = open(builder().timeout(ChronoUnit.FOREVER.getDuration()).keepLog(ChronoUnit.FOREVER.getDuration()));

        for (Runnable misuse :
                List.<Runnable>of(store::close, store.catchUp()::block, store.submit(new Add(1))::block)) {
            StepVerifier.create(store.submit(shop -> {
                        misuse.run();
                        return shop;
                    }))
                    .verifyErrorSatisfies(failure -> assertThat(failure).hasMessageContaining("reducer"));
        }
        store.submit(shop -> {
                    Thread.currentThread().interrupt();
                    return new Add(1).apply(shop);
                })
                .block();

        assertThat(store.state().stock()).isEqualTo(1);
        assertThat(errors).noneMatch(failure -> failure.getMessage().contains("interrupted"));
    }

    @Test
    void openingRefusesToBlockAnEventLoop() {
        StepVerifier.create(Mono.fromCallable(builder()::open).subscribeOn(Schedulers.parallel()))
                .verifyErrorSatisfies(failure -> assertThat(failure).hasMessageContaining("boundedElastic"));
    }

    @Test
    void aSubscriberMayBlockOnASubmission() {
        var store = open();
        store.select(Shop::stock)
                .filter(stock -> stock == 1)
                .subscribe(one -> store.submit(new Add(1)).block());

        store.submit(new Add(1)).block();

        assertThat(store.select(Shop::stock).any(stock -> stock == 2).block(LIMIT))
                .isTrue();
    }

    @Test
    void aStuckSubscriberShowsInHealthAndTheReplicaCatchesUpAfterIt() {
        var stuck = open(builder(local(Shop.EMPTY).maxBacklog(4)));
        CountDownLatch released = new CountDownLatch(1);
        stuck.select(Shop::stock).skip(1).subscribe(stock -> Threads.await(released));
        var other = open();

        try {
            eventually(() -> {
                other.submit(new Add(1)).block();
                return stuck.health()
                        .failure()
                        .exists(problem -> problem.getMessage().contains("holds delivery up"));
            });
        } finally {
            released.countDown();
        }

        assertThat(newest(stuck)).isEqualTo(other.state());
    }

    @Test
    void closingCompletesTheStreamsEndsTheThreadsAndRefusesMore() {
        var store = open();
        store.submit(new Add(1)).block();
        var last = store.select(Shop::stock).last().toFuture();

        store.close();

        assertThat(last.join()).isEqualTo(1);
        StepVerifier.create(store.submit(new Add(1))).verifyError(DispatchRefusedException.class);
        StepVerifier.create(store.catchUp()).verifyError(KafkaStoreException.class);
        assertThat(store.health().isStopped()).isTrue();
        eventually(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread ->
                        thread.getName().contains(topic) || thread.getName().contains("| weir-")));
    }

    @Test
    void eachPartitionHoldsAStoreOfItsOwn() {
        var first = open(builder().partition(0, 2));
        open(builder().partition(1, 2)).submit(new Add(2)).block();

        assertThat(newest(first).stock()).isZero();
        assertThat(open(builder().partition(1, 2)).state().stock()).isEqualTo(2);
        assertThatThrownBy(builder().partition(2, 3)::open).hasMessageContaining("has 2 partitions, and not 3");
    }
}
