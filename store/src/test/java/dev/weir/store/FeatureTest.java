package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

class FeatureTest {
    sealed interface Action {}

    sealed interface FinderAction extends Action {}

    record Search(String text) implements FinderAction {}

    record Found(String hit) implements FinderAction {}

    record Ping() implements FinderAction {}

    record Left(FinderAction action) implements Action {}

    record Right(FinderAction action) implements Action {}

    record Reset() implements Action {}

    record Finder(String text, String hit) {
        static final Finder EMPTY = new Finder("", "");
    }

    record App(Finder main, Finder left, Finder right) {
        static final App EMPTY = new App(Finder.EMPTY, Finder.EMPTY, Finder.EMPTY);
    }

    private final Map<String, Sinks.One<String>> answers = new HashMap<>();

    private final Feature<Finder, FinderAction> plain = Feature.of(
            FinderAction.class,
            Reducers.handlers(Finder.class, FinderAction.class)
                    .on(Search.class, Finder::text, (old, search) -> search.text())
                    .on(Found.class, Finder::hit, (old, found) -> found.hit()));

    private final Feature<Finder, FinderAction> finder = plain.effect(
            Search.class,
            Overlap.LATEST,
            (search, state) -> answerTo(state.text).map(Found::new));

    private final Feature<App, Action> shell = Feature.of(
            Action.class, Reducers.handlers(App.class, Action.class).on(Reset.class, (app, reset) -> App.EMPTY));

    private Mono<String> answerTo(String text) {
        return answers.computeIfAbsent(text, absent -> Sinks.one()).asMono();
    }

    private Feature<App, Action> thrice(Feature<Finder, FinderAction> feature) {
        return shell.mount(App::main, feature)
                .mount(App::left, feature.wrappedIn(Left.class, Left::new, Left::action))
                .mount(App::right, feature.wrappedIn(Right.class, Right::new, Right::action));
    }

    @Test
    void aFeatureRunsAlone() {
        Store<Finder, FinderAction> store = finder.storeBuilder(Finder.EMPTY).build();

        store.dispatch(new Search("wr"));
        answers.get("wr").tryEmitValue("wren");

        assertThat(store.state()).isEqualTo(new Finder("wr", "wren"));
    }

    @Test
    void eachMountHasItsOwnStateActionsAndRuns() {
        Store<App, Action> store = thrice(finder).storeBuilder(App.EMPTY).build();

        store.dispatch(new Left(new Search("old")));
        store.dispatch(new Left(new Search("ow")));
        store.dispatch(new Right(new Search("wr")));
        store.dispatch(new Search("te"));
        store.dispatch(new Left(new Ping()));
        Map.of("ow", "owl", "wr", "wren", "te", "tern")
                .forEach((text, hit) -> answers.get(text).tryEmitValue(hit));
        answers.get("old").tryEmitValue("late");

        assertThat(store.state())
                .isEqualTo(new App(new Finder("te", "tern"), new Finder("ow", "owl"), new Finder("wr", "wren")));
        assertThat(store.monitor().effects())
                .extracting(StoreMonitor.EffectStats::name)
                .containsExactly("/main Search", "/left Search", "/right Search");
    }

    @Test
    void aKeyIsReadFromTheUnwrappedAction() {
        var keyed = plain.effect(
                "find",
                Search.class,
                Overlap.IGNORE,
                search -> search.text.length(),
                (search, state) -> answerTo(search.text).map(Found::new));
        Store<App, Action> store = thrice(keyed).storeBuilder(App.EMPTY).build();

        List.of("a", "b", "cc").forEach(text -> store.dispatch(new Left(new Search(text))));

        assertThat(answers).containsOnlyKeys("a", "cc");
    }

    @Test
    void whoeverHearsAWrappedAnswerFindsTheEffectFree() {
        var once = plain.effect(
                Search.class,
                Overlap.IGNORE,
                (search, state) -> answerTo(search.text).map(Found::new));
        Store<App, Action> store = thrice(once).storeBuilder(App.EMPTY).build();
        store.select(app -> app.left.hit)
                .filter("owl"::equals)
                .subscribe(hit -> store.dispatch(new Left(new Search("next"))));

        store.dispatch(new Left(new Search("ow")));
        answers.get("ow").tryEmitValue("owl");

        assertThat(answers).containsKey("next");
    }

    @Test
    void aGeneralEffectSeesOnlyItsOwnActionsAndState() {
        List<Object> seen = new ArrayList<>();
        Selector<Finder, List<Integer>> length =
                createSelector(Finder::text, text -> List.of(text.length())).resultEqualityCheck(Equality.byEquals());
        var watching = plain.effect(
                        (actions, view) -> actions.doOnNext(seen::add).then(Mono.empty()))
                .effect(
                        "lengths",
                        (actions, view) ->
                                view.select(length).doOnNext(seen::add).then(Mono.empty()))
                .effect("echo", Ping.class, (pings, view) -> pings.map(ping -> new Found(view.state().text)));
        Store<App, Action> store = shell.mount(App::left, watching.wrappedIn(Left.class, Left::new, Left::action))
                .storeBuilder(App.EMPTY)
                .build();

        store.dispatch(new Search("not mine"));
        store.dispatch(new Left(new Search("ab")));
        store.dispatch(new Left(new Search("cd")));
        store.dispatch(new Left(new Ping()));

        assertThat(seen)
                .containsExactlyInAnyOrder(
                        List.of(0), new Search("ab"), List.of(2), new Search("cd"), new Ping(), new Found("cd"));
    }

    @Test
    void featuresNestAndTheOuterReducerRunsLast() {
        record Root(App app, String lastText) {}
        var root = Feature.of(
                        Action.class,
                        Reducers.handlers(Root.class, Action.class)
                                .on(
                                        Left.class,
                                        (state, left) -> Lens.of(Root::lastText).set(state, state.app.left.text)))
                .mount(Root::app, thrice(finder));
        Store<Root, Action> store = root.storeBuilder(new Root(App.EMPTY, "")).build();
        List<String> hits = record(store.select(
                createSelector(Finder::hit, String::strip).over(App::left).over(Root::app)));

        store.dispatch(new Left(new Search("ow")));
        answers.get("ow").tryEmitValue("owl");

        assertThat(store.state().lastText).isEqualTo("ow");
        assertThat(hits).containsExactly("", "owl");
    }

    @Test
    void exhaustiveCountsHandlersEffectsAndMounts() {
        var complete = finder.effect(Ping.class, Overlap.QUEUE, (ping, state) -> Mono.empty());

        assertThat(thrice(complete.exhaustive()).exhaustive()).isNotNull();
        assertThatIllegalStateException().isThrownBy(finder::exhaustive).withMessageContaining("nothing handles Ping.");
        assertThatIllegalStateException()
                .isThrownBy(shell.mount(App::main, complete)::exhaustive)
                .withMessageContaining("nothing handles Left, Right.");
    }

    @Test
    void aPartTakesOneFeature() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shell.mount(App::main, finder).mount(App::main, plain))
                .withMessageContaining("/main overlaps /main");
    }

    @Test
    void exhaustiveFindsTheGapsOfMountedFeaturesAndTrustsAPlainFunction() {
        assertThatIllegalStateException()
                .isThrownBy(thrice(finder)::exhaustive)
                .withMessageContaining("nothing handles Ping, Ping in Left, Ping in Right.");
        assertThat(thrice(Feature.of(FinderAction.class, (state, action) -> state))
                        .exhaustive())
                .isNotNull();
    }

    @Test
    void twoMountsOfOneClassOfActionsAreRefusedAtAnyDepth() {
        record Root(App app, Finder other) {}
        var root = Feature.<Root, Action>of(Action.class, (state, action) -> state);
        var left = finder.wrappedIn(Left.class, Left::new, Left::action);
        List<Runnable> attempts = List.of(
                () -> shell.mount(App::main, finder).mount(App::left, finder),
                () -> shell.mount(App::left, left).mount(App::right, left),
                () -> root.mount(Root::app, thrice(finder)).mount(Root::other, finder),
                () -> root.mount(Root::other, finder).mount(Root::app, thrice(finder)));

        for (Runnable attempt : attempts) {
            assertThatIllegalArgumentException().isThrownBy(attempt::run).withMessageContaining("wrappedIn");
        }
    }

    @Test
    void aWrappedLoadIsFreeWithItsOutcome() {
        var once = plain.effect(
                Search.class,
                Overlap.IGNORE,
                (search, state) -> Loadable.track(
                        () -> answerTo(search.text),
                        hit -> new Found(hit.status().name())));
        Store<App, Action> store = thrice(once).storeBuilder(App.EMPTY).build();
        store.select(app -> app.left.hit)
                .filter("DONE"::equals)
                .subscribe(hit -> store.dispatch(new Left(new Search("next"))));

        store.dispatch(new Left(new Search("ow")));
        answers.get("ow").tryEmitValue("owl");

        assertThat(answers).containsKey("next");
    }

    @Test
    void aFailureNamesTheWholePathAndTheActionInsideTheWrappers() {
        record Root(App app) {}
        record In(Action action) {}
        var failing = plain.effect("one", Search.class, Overlap.QUEUE, (search, state) -> Mono.error(new Exception()))
                .effect(
                        "all",
                        Search.class,
                        (searches, view) -> searches.concatMap(one -> Mono.error(new Exception())));
        List<Throwable> heard = new ArrayList<>();
        Store<Root, In> store = Feature.<Root, In>of(In.class, (root, action) -> root)
                .mount(Root::app, thrice(failing).wrappedIn(In.class, In::new, In::action))
                .storeBuilder(new Root(App.EMPTY))
                .onError(heard::add)
                .build();

        store.dispatch(new In(new Left(new Search("ow"))));

        assertThat(heard)
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure)
                        .hasStackTraceContaining("'/app/left ")
                        .hasStackTraceContaining("of " + Search.class.getName()));
    }

    @Test
    void anUnwrappingThatGivesNullIsNamed() {
        var app = shell.mount(App::left, finder.wrappedIn(Left.class, Left::new, Left::action));

        assertThatNullPointerException()
                .isThrownBy(() -> app.reducer().reduce(App.EMPTY, new Left(null)))
                .withMessageContaining("Feature.wrappedIn");
    }
}
