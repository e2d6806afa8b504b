package dev.weir.testkit;

import static dev.weir.selectors.Selectors.createSelector;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.selectors.Selectors;
import dev.weir.store.Lens;
import dev.weir.store.Overlap;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.scheduler.VirtualTimeScheduler;

class StoreVerifierTest {
    record Finder(String text, String hit, List<String> log) {}

    sealed interface Action {}

    record Search(String text) implements Action {}

    record Found(String hit) implements Action {}

    record Log(String line) implements Action {}

    record Copy() implements Action {}

    private static final Lens<Finder, String> TEXT = Lens.of(Finder::text);

    private final Store.Builder<Finder, Action> plain = Store.builder(
            new Finder("", "", new ArrayList<>()),
            Reducers.handlers(Finder.class, Action.class)
                    .on(Search.class, TEXT, (old, search) -> search.text.substring(0, 2))
                    .on(Found.class, Finder::hit, (old, found) -> found.hit)
                    .on(Copy.class, (finder, copy) -> new Finder(finder.text, finder.hit, finder.log))
                    .on(Log.class, (finder, log) -> {
                        finder.log.add(log.line);
                        return finder;
                    }));

    private final Store.Builder<Finder, Action> slow = plain.effect(
            "find",
            Search.class,
            Overlap.LATEST,
            (search, finder) -> Mono.delay(ofSeconds(1)).thenReturn(new Found(search.text + "en")));

    private final Store.Builder<Finder, Action> quick = plain.effect(
            Search.class, Overlap.QUEUE, (search, finder) -> Flux.just(new Found("one"), new Found("two")));

    private final Store.Builder<Finder, Action> failing =
            plain.effect(Search.class, Overlap.QUEUE, (search, finder) -> Mono.error(new IOException("offline")));

    private static AbstractThrowableAssert<?, ?> assertFails(StoreVerifier<?, ?> script) {
        return assertThatThrownBy(script.timeout(ofMillis(1))::verify).isInstanceOf(AssertionError.class);
    }

    private static StoreVerifier<Finder, Action> searching(Store.Builder<Finder, Action> builder) {
        return StoreVerifier.create(builder).send(new Search("wr"));
    }

    @Test
    void aScriptThatAccountsForEverythingPassesAndCanRunAgain() {
        StoreVerifier<Finder, Action> script = searching(slow)
                .expectChange(finder -> TEXT.set(finder, "wr"))
                .advance(ofMillis(999))
                .send(new Search("ow"))
                .advance(ofSeconds(1))
                .expectAction(new Found("owen"))
                .expectState(new Finder("ow", "owen", List.of()));

        script.verify();
        script.verify();

        assertThat(VirtualTimeScheduler.isFactoryEnabled()).isFalse();
    }

    @Test
    void theStateIsThatJustAfterTheActionThatTheScriptHasComeTo() {
        searching(quick)
                .expect(Finder::hit, "")
                .expectAction(new Found("one"))
                .expect(Finder::hit, "one")
                .expectAction(Found.class, found -> found.hit.startsWith("t"))
                .verify();
        searching(quick).skipActions().expect(Finder::hit, "two").verify();
    }

    @Test
    void anActionThatWasNotExpectedFails() {
        assertFails(searching(quick).expectAction(new Found("one")))
                .hasMessageContaining("By the end, the script had not expected:\n  the action Found[hit=two]");
        assertFails(searching(quick).send(new Search("ow")).skipActions())
                .hasMessageStartingWith("Step 2, send (StoreVerifierTest.java:");
        assertFails(searching(quick).expectAction(new Found("two")))
                .hasMessageContaining("/hit: expected \"two\", but was \"one\"");
        assertFails(searching(quick).expectAction(Found.class, found -> false))
                .hasMessageContaining("a matching Found");
    }

    @Test
    void anActionThatDoesNotComeFails() {
        assertFails(searching(slow).expectAction(new Found("wren")))
                .hasMessageContaining("none came. Still running: find.");
        assertFails(searching(plain).expectAction(new Found("wren"))).hasMessageContaining("none came");
    }

    @Test
    void anEffectThatFailsFailsTheTestUnlessThatIsExpected() {
        assertFails(searching(failing)).hasCauseInstanceOf(IOException.class);
        assertFails(searching(failing).skipActions().thenClose()).hasCauseInstanceOf(IOException.class);
        assertFails(searching(failing).expectFailure(IllegalStateException.class))
                .hasMessageContaining("offline");
        assertFails(searching(quick).expectFailure(IOException.class)).hasMessageContaining("got the action");

        searching(failing).expectFailure(IOException.class).verify();
    }

    @Test
    void anEffectThatIsStillRunningFailsUnlessTheScriptCloses() {
        var debounced = plain.effect((actions, view) -> actions.ofType(Search.class)
                .sampleTimeout(search -> Mono.delay(ofSeconds(90)))
                .map(search -> new Found("late")));
        var polling = plain.effect((actions, view) -> Flux.interval(ofMillis(1)).map(tick -> new Found("again")));

        assertFails(searching(slow)).hasMessageContaining("Still running: find.");
        assertFails(searching(debounced)).hasMessageContaining("later causes the action Found[hit=late]");
        assertFails(StoreVerifier.create(polling)).hasMessageContaining("still at work");

        searching(slow).thenClose().verify();
        searching(debounced)
                .advance(ofSeconds(90))
                .expectAction(new Found("late"))
                .verify();
    }

    @Test
    void actionsFromTheStartAndFromMiddlewareAreExpectedLikeAnyOther() {
        var eager = plain.effect((actions, view) -> Mono.just(new Found("first")));
        var diverting = plain.middleware((action, store, next) -> {
            if (action instanceof Search) {
                store.dispatch(new Found("instead"));
            } else {
                next.accept(action);
            }
        });

        StoreVerifier.create(eager)
                .expect(Finder::hit, "")
                .expectAction(new Found("first"))
                .verify();
        searching(diverting).expectNoChange().expectAction(new Found("instead")).verify();
        assertFails(searching(diverting)).hasMessageContaining("instead");
    }

    @Test
    void anEffectAndDeliveryOnRealThreadsAreWaitedFor() {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            var remote = plain.deliverOn(Schedulers.fromExecutor(threads))
                    .effect(
                            Search.class,
                            Overlap.QUEUE,
                            (search, finder) ->
                                    Mono.fromFuture(CompletableFuture.supplyAsync(() -> new Found("far"), threads)));

            searching(remote)
                    .expectAction(new Found("far"))
                    .timeout(ofSeconds(60))
                    .verify();
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aCommitThatIsStillBeingDeliveredIsWaitedFor() {
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try {
            // The pause only widens the gap in which a script that did not wait would go on.
            var remote = plain.deliverOn(Schedulers.fromExecutor(thread))
                    .effect((actions, view) -> actions.ofType(Search.class)
                            .doOnNext(search -> LockSupport.parkNanos(20_000_000))
                            .flatMap(search -> search.text.equals("wr")
                                    ? Mono.delay(ofSeconds(1)).thenReturn(new Found("wren"))
                                    : Mono.error(new IOException("offline"))));

            searching(remote)
                    .timeout(ofSeconds(60))
                    .advance(ofSeconds(1))
                    .expectAction(new Found("wren"))
                    .verify();
            assertThatThrownBy(
                            StoreVerifier.create(remote).timeout(ofSeconds(60)).send(new Search("ow"))::verify)
                    .hasCauseInstanceOf(IOException.class);
        } finally {
            thread.shutdown();
        }
    }

    @Test
    void aRefusalMustBeExpected() {
        StoreVerifier.create(plain)
                .sendRefused(new Search(""), IndexOutOfBoundsException.class)
                .expectNoChange()
                .verify();
        assertFails(StoreVerifier.create(plain).send(new Search("")))
                .hasCauseInstanceOf(IndexOutOfBoundsException.class);
        assertFails(StoreVerifier.create(plain).sendRefused(new Search("wr"), RuntimeException.class))
                .hasMessageContaining("was accepted");
    }

    @Test
    void aCopyOrAChangeInPlaceFails() {
        assertFails(StoreVerifier.create(plain).send(new Copy()).expectNoChange())
                .hasMessageContaining("an equal copy");
        assertFails(StoreVerifier.create(plain).send(new Log("x"))).hasMessageContaining("/log was changed in place");
    }

    @Test
    void aSelectorCanBeHeldToNoRecomputation() {
        Selector<Finder, Integer> length =
                createSelector(Finder::hit, String::length).named("length");
        StoreVerifier<Finder, Action> script = searching(plain).expectNoRecomputation(length);

        script.verify();
        assertFails(script.send(new Found("wren")).expectNoRecomputation(length))
                .hasMessageContaining("'length' has new inputs");
    }

    @Test
    void stepsMayStandAsStatements() {
        StoreVerifier<Finder, Action> script = StoreVerifier.create(plain);
        script.send(new Search("wr"));
        script.expect(TEXT, "ow");

        assertFails(script).hasMessageStartingWith("Step 2, expect ");
    }

    @Test
    void whatMiddlewarePassesOnCountsAsTheSentAction() {
        var replacing = quick.middleware(
                (action, store, next) -> next.accept(action instanceof Search ? new Search("ow") : action));
        var splitting = plain.middleware((action, store, next) -> {
            next.accept(new Found("first"));
            next.accept(action);
        });

        searching(replacing)
                .expect(TEXT, "ow")
                .expectAction(new Found("one"))
                .skipActions()
                .verify();
        assertFails(searching(replacing).expectNoChange().skipActions()).hasMessageContaining("/text");
        searching(splitting)
                .expectChange(finder -> new Finder("wr", "first", finder.log))
                .verify();
    }

    @Test
    void whatMiddlewareDispatchesFirstIsExpectedAfterwardsAndTheStateDoesNotGoBack() {
        for (boolean asBatch : List.of(false, true)) {
            var announcing = plain.middleware((action, store, next) -> {
                if (action instanceof Search && asBatch) {
                    store.dispatchAll(List.of(new Found("soon")));
                } else if (action instanceof Search) {
                    store.dispatch(new Found("soon"));
                }
                next.accept(action);
            });

            searching(announcing)
                    .expectChange(finder -> TEXT.set(finder, "wr"))
                    .expectAction(new Found("soon"))
                    .expectChange(finder -> Lens.of(Finder::hit).set(finder, "soon"))
                    .expectState(new Finder("wr", "soon", List.of()))
                    .verify();
            assertFails(searching(announcing)).hasMessageEndingWith("had not expected:\n  the action Found[hit=soon]");
        }
    }

    @Test
    void whatMiddlewarePassesOnLaterIsExpectedThen() {
        var delaying = plain.middleware(
                (action, store, next) -> Mono.delay(ofSeconds(1)).subscribe(tick -> next.accept(action)));

        searching(delaying)
                .expectNoChange()
                .advance(ofSeconds(1))
                .expectAction(new Search("wr"))
                .verify();
        assertFails(searching(delaying)).hasMessageContaining("later causes the action Search");
    }

    @Test
    void skippedActionsHideNoChange() {
        var idle = plain.effect(Search.class, Overlap.QUEUE, (search, finder) -> Mono.just(new Found("")));

        assertFails(searching(idle).skipActions().expectNoChange()).hasMessageContaining("/text");
        searching(quick)
                .skipActions()
                .expectChange(finder -> new Finder("wr", "two", finder.log))
                .verify();
    }

    @Test
    void noCacheAndNoEqualResultHidesARecomputation() {
        Selector<Finder, Boolean> isShort = createSelector(Finder::text, text -> text.length() < 10);
        Selector<String, Object> nothing = createSelector(String::length, length -> null);
        List<Selector<Finder, ?>> selectors = List.of(
                isShort.maxSize(5),
                isShort.weak(),
                isShort.over(Function.<Finder>identity())
                        .over(Function.<Finder>identity())
                        .named("twice"),
                nothing.over(Finder::text));

        for (Selector<Finder, ?> selector : selectors) {
            Object result = selector.apply(new Finder("wr", "", List.of()));

            assertFails(searching(plain).expect(selector, result).expectNoRecomputation(selector))
                    .hasMessageContaining("has new inputs");
            searching(plain)
                    .send(new Found("wren"))
                    .expectNoRecomputation(selector)
                    .verify();
        }
    }

    @Test
    void aSelectorOfOneRowRecomputesOnlyForThatRow() {
        var rows = Selectors.selectEntities(Function.<Entities<String, Integer>>identity());
        var counting = Store.builder(
                Entities.<String, Integer>empty(),
                (Entities<String, Integer> counts, String name) -> counts.upsert(name, 1, Integer::sum));

        StoreVerifier.create(counting)
                .send("owl")
                .expectNoRecomputation(rows.byId("wren"))
                .verify();
        assertFails(StoreVerifier.create(counting).send("owl").expectNoRecomputation(rows.byId("owl")))
                .hasMessageContaining("has new inputs");
    }
}
