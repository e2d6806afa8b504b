package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.weir.persistence.Persistence;
import dev.weir.persistence.PersistenceException;
import dev.weir.spring.Notes.Edit;
import dev.weir.spring.Notes.Retitle;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.testing.Threads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

class KeyedStoresTest {
    private static final Duration IDLE = Duration.ofMinutes(4);

    @TempDir
    Path root;

    private final VirtualTimeScheduler time = VirtualTimeScheduler.create();
    private final List<String> opened = new CopyOnWriteArrayList<>();
    private KeyedStores<String, Notes, Edit> stores;

    private void keep(int maxIdle, Function<String, Store.Builder<Notes, Edit>> builder) {
        stores = new KeyedStores<>(new StorePool<>(
                key -> {
                    opened.add(key);
                    return builder.apply(key).build();
                },
                IDLE,
                maxIdle,
                time));
    }

    private Store.Builder<Notes, Edit> saved(String key) {
        return Notes.store().plugin(Persistence.open(KeyedStores.folder(root, key), Notes.class));
    }

    @AfterEach
    void close() {
        if (stores != null) {
            stores.close();
        }
    }

    private String title(String key) {
        return stores.state(key).block().title();
    }

    private void sweepUntilOpen(int count) {
        Eventually.holds(() -> {
            time.advanceTimeBy(IDLE);
            return stores.pool.stores().size() == count;
        });
    }

    @Test
    void aStoreIsMadeOnceOffTheCallersThreadAndOnlyWhenSubscribedTo() {
        CountDownLatch asked = new CountDownLatch(1);
        keep(10, key -> {
            Threads.await(asked);
            assertThat(Schedulers.isInNonBlockingThread()).isFalse();
            return Notes.store();
        });
        stores.state("never");

        Disposable impatient = stores.state("ada").subscribe();
        CompletableFuture<Notes> patient =
                stores.state("ada").subscribeOn(Schedulers.parallel()).toFuture();
        impatient.dispose();
        asked.countDown();

        assertThat(patient.join()).isSameAs(Notes.EMPTY);
        assertThat(opened).containsExactly("ada");
        sweepUntilOpen(0);
    }

    @Test
    void aStoreClosesOnlyAfterItsIdleTimeAndComesBackFromTheDisk() {
        keep(10, this::saved);
        stores.dispatchAndSave("ada", new Retitle("kept")).block();
        assertThat(root.resolve("ada/state.json")).exists();

        for (int i = 0; i < 3; i++) {
            time.advanceTimeBy(IDLE);
            title("ada");
        }
        assertThat(opened).hasSize(1);
        sweepUntilOpen(0);

        assertThat(title("ada")).isEqualTo("kept");
        assertThat(opened).hasSize(2);
    }

    @Test
    void aStoreStaysOpenUnderAStreamOrAnEffectAtWork() {
        Sinks.One<Edit> answer = Sinks.one();
        keep(0, key -> Notes.store().effect(Retitle.class, Overlap.QUEUE, (action, state) -> answer.asMono()));
        Disposable stream = stores.select("watched", Notes::title).subscribe();
        Disposable escaped = stores.use(
                        "escaped", store -> Mono.just(store.states().subscribe()))
                .blockLast();
        stores.dispatchAndSave("working", new Retitle("asked")).block();
        title("idle");

        sweepUntilOpen(3);
        time.advanceTimeBy(IDLE.multipliedBy(10));
        List.of("watched", "escaped", "working").forEach(this::title);
        assertThat(opened).doesNotHaveDuplicates();

        stream.dispose();
        escaped.dispose();
        answer.tryEmitEmpty();
        sweepUntilOpen(0);
    }

    @Test
    void aGeneralEffectGetsAMinuteForItsWorkEvenInACrowdedPool() {
        try (Logged log = new Logged(KeyedStores.class)) {
            keep(
                    0,
                    key -> saved(key)
                            .effect(
                                    "answer",
                                    Retitle.class,
                                    (actions, store) -> actions.delayElements(Duration.ofSeconds(59), time)
                                            .map(asked -> Notes.rows(rows -> rows.put(1, asked.title())))));
            stores.dispatchAndSave("ada", new Retitle("one")).block();
            stores.dispatchAndSave("bo", new Retitle("two")).block();

            sweepUntilOpen(0);

            assertThat(stores.state("ada").block().rows().get(1)).contains("one");
            assertThat(log.lines).singleElement().asString().startsWith("INFO").contains("'answer'", "quiet");
        }
    }

    @Test
    void whatAGeneralEffectCommitsCountsAsUse() {
        keep(
                10,
                key -> Notes.store()
                        .effect((actions, store) -> Flux.interval(Duration.ofMinutes(3), time)
                                .take(10)
                                .map(step -> new Retitle("step " + step))));
        title("ada");

        time.advanceTimeBy(Duration.ofMinutes(29));

        assertThat(title("ada")).isEqualTo("step 8");
        assertThat(opened).hasSize(1);
        sweepUntilOpen(0);
    }

    @Test
    void aTickerKeepsItsStoreForALimitedTimeAndIsReported() {
        try (Logged log = new Logged(KeyedStores.class)) {
            keep(
                    10,
                    key -> Notes.store()
                            .effect(
                                    "ticker",
                                    (actions, store) -> Flux.interval(Duration.ofSeconds(10), time)
                                            .map(tick -> new Retitle("tick"))));
            title("ada");
            time.advanceTimeBy(IDLE.multipliedBy(9));
            title("ada");
            assertThat(opened).hasSize(1);

            sweepUntilOpen(0);

            assertThat(log.lines).singleElement().asString().startsWith("WARN").contains("'ticker'", "still active");
        }
    }

    @Test
    void aStoreThatWasClosedByHandIsMadeAnew() {
        keep(10, this::saved);
        stores.dispatchAndSave("ada", new Retitle("kept")).block();
        Disposable user = stores.use("ada", store -> Mono.never()).subscribe();

        stores.use("ada", store -> Mono.fromRunnable(store::close)).blockLast();
        stores.dispatchAndSave("ada", Notes.rows(rows -> rows.put(1, "a"))).block();
        user.dispose();
        assertThat(title("ada")).isEqualTo("kept");
        assertThat(opened).hasSize(2);

        stores.use("ada", Mono::just).blockLast().close();
        time.advanceTimeBy(IDLE.dividedBy(4));
        Eventually.holds(() -> stores.pool.stores().isEmpty());
    }

    @Test
    void anActionWhoseStoreClosesUnderItGoesToTheNext() {
        keep(
                10,
                key -> saved(key).middleware((action, store, next) -> {
                    if (opened.size() == 1) {
                        stores.evict(key).block();
                    }
                    next.accept(action);
                }));

        stores.dispatchAndSave("ada", new Retitle("kept")).block();

        assertThat(title("ada")).isEqualTo("kept");
        assertThat(opened).hasSize(2);
    }

    @Test
    void theLongestUnusedStoreMakesRoom() {
        keep(2, key -> Notes.store());
        List.of("a", "b", "a", "c").forEach(this::title);
        Eventually.holds(() -> stores.pool.stores().size() == 2);

        List.of("a", "c", "b").forEach(this::title);

        assertThat(opened).containsExactly("a", "b", "c", "b");
    }

    @Test
    void aStoreThatIsAskedForWhileItClosesOpensOnceItsFolderIsUnlocked() {
        CountDownLatch closing = new CountDownLatch(1);
        CountDownLatch asked = new CountDownLatch(1);
        keep(
                0,
                key -> saved(key).plugin(new Plugin<Notes, Edit>() {
                    @Override
                    public void close() {
                        closing.countDown();
                        Threads.await(asked);
                    }
                }));
        stores.dispatchAndSave("ada", new Retitle("kept")).block();
        Threads.await(closing);

        CompletableFuture<Notes> again = stores.state("ada").toFuture();
        title("other");
        assertThat(opened).containsExactly("ada", "other");
        asked.countDown();

        assertThat(again.join().title()).isEqualTo("kept");
    }

    @Test
    void noActionIsLostWhileStoresCloseAndOpenUnderRacingUsers() {
        keep(0, this::saved);

        Threads.race(
                4,
                thread -> IntStream.range(0, 50)
                        .forEach(i -> stores.dispatchAndSave(
                                        "key " + i % 5, Notes.rows(rows -> rows.put(thread * 100 + i, "row")))
                                .block()));

        assertThat(IntStream.range(0, 5)
                        .map(key -> stores.state("key " + key).block().rows().size()))
                .containsOnly(40);
    }

    @Test
    void aFailingFactoryFailsItsCallersAndIsTriedAgain() {
        keep(10, key -> {
            if (opened.size() == 1) {
                throw new NoSuchElementException("not yet");
            }
            return Notes.store();
        });

        assertThatThrownBy(() -> title("ada")).hasMessage("not yet");
        assertThat(stores.pool.stores()).isEmpty();
        assertThat(title("ada")).isEmpty();
    }

    @Test
    void anErrorInTheFactoryIsSignalledAsAnException() {
        keep(10, key -> {
            throw new NoClassDefFoundError("missing");
        });

        StepVerifier.create(stores.state("ada"))
                .verifyErrorMatches(failure ->
                        failure instanceof IllegalStateException && failure.getCause() instanceof NoClassDefFoundError);
    }

    @Test
    void factoriesMayWaitForOtherKeysThatAreQueuedBehindThem() {
        CountDownLatch allAsked = new CountDownLatch(1);
        keep(0, key -> {
            Threads.await(allAsked);
            return key.startsWith("copy")
                    ? Store.builder(
                            stores.state(key.replace("copy", "template")).block(), (Notes notes, Edit edit) -> notes)
                    : Notes.store();
        });

        CompletableFuture<Long> all = Flux.just("copy", "template")
                .concatMap(kind -> Flux.range(0, 100).map(number -> kind + number))
                .flatMap(stores::state)
                .count()
                .toFuture();
        allAsked.countDown();

        assertThat(Mono.fromFuture(all).block()).isEqualTo(200);
    }

    @Test
    void evictingEndsTheStreamsAndUnlocksTheFolder() {
        keep(10, this::saved);

        StepVerifier.create(stores.select("ada", Notes::title))
                .expectNext("")
                .then(() -> stores.evict("ada").then(stores.evict("nobody")).block())
                .verifyComplete();

        try (Store<Notes, Edit> outside = saved("ada").build()) {
            outside.dispatch(new Retitle("edited"));
        }
        assertThat(title("ada")).isEqualTo("edited");
    }

    @Test
    void aStoreThatCannotSaveStaysOpenUntilItCan() throws IOException {
        keep(0, key -> saved(key).onError(failure -> {}));
        Disposable stream = stores.select("ada", Notes::title).subscribe();
        stores.dispatchAndSave("ada", new Retitle("first")).block();
        Files.move(root.resolve("ada"), root.resolve("away"));
        assertThatThrownBy(stores.dispatchAndSave("ada", new Retitle("unsaved"))::block)
                .isInstanceOf(PersistenceException.class);
        stream.dispose();
        stores.dispatchAndSave("other", new Retitle("closes")).block();
        sweepUntilOpen(1);
        assertThat(title("ada")).isEqualTo("unsaved");

        Files.move(root.resolve("away"), root.resolve("ada"));
        sweepUntilOpen(0);

        assertThat(title("ada")).isEqualTo("unsaved");
    }

    @Test
    void closingSavesEveryStoreEndsItsStreamsAndRefusesLaterUse() {
        keep(10, this::saved);

        StepVerifier.create(stores.select("ada", Notes::title))
                .expectNext("")
                .then(() -> stores.use("ada", store -> Mono.fromRunnable(() -> store.dispatch(new Retitle("last"))))
                        .blockLast())
                .expectNext("last")
                .then(stores::close)
                .verifyComplete();

        assertThatThrownBy(() -> title("ada")).isInstanceOf(DispatchRefusedException.class);
        try (Store<Notes, Edit> reopened = saved("ada").build()) {
            assertThat(reopened.state().title()).isEqualTo("last");
        }
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void tenThousandSavedStoresShareAFewThreads() {
        long handles = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getMaxFileDescriptorCount()
                : Integer.MAX_VALUE;
        int open = (int) Math.min(10_000, handles / 2);
        stores = KeyedStores.builder()
                .closeAfter(Duration.ofHours(1))
                .maxIdle(open)
                .build(key -> saved(key).build());
        int before = ManagementFactory.getThreadMXBean().getThreadCount();

        Flux.range(0, 10_000)
                .flatMap(key -> stores.dispatchAndSave("user" + key, new Retitle("of " + key)))
                .blockLast();

        assertThat(stores.pool.stores()).hasSizeGreaterThanOrEqualTo(open);
        assertThat(ManagementFactory.getThreadMXBean().getThreadCount() - before)
                .isLessThan(200 + Schedulers.DEFAULT_BOUNDED_ELASTIC_SIZE);
        assertThat(title("user0")).isEqualTo("of 0");
    }

    @Test
    void everyKeyHasAFolderOfItsOwnDirectlyUnderTheRoot() throws IOException {
        List<String> keys = List.of(
                "",
                ".",
                "..",
                "../x",
                "/",
                "a\\b",
                "ada",
                "Ada",
                "%41da",
                "con",
                "con+",
                "a\0",
                "é",
                "\ud800",
                "\ud801",
                "x".repeat(5_000),
                "x".repeat(5_001));
        for (String key : keys) {
            assertThat(Files.createDirectory(KeyedStores.folder(root, key))).hasParentRaw(root);
        }

        assertThat(Stream.of("ada-1_b", "Ada@example.com", "€", "con", "", "x".repeat(129))
                        .map(FolderNames::of))
                .containsExactly(
                        "ada-1_b",
                        "%41da%40example%2ecom",
                        "%u20ac",
                        "con+",
                        "+",
                        "x".repeat(60) + "+0ec9eb33e74510bcdd1f2ea55206e82f21649c5c2becbf2b433eb475b34c01bd");
    }
}
