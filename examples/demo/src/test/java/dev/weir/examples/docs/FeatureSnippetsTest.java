package dev.weir.examples.docs;

import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Selector;
import dev.weir.store.Feature;
import dev.weir.store.Lens;
import dev.weir.store.Loadable;
import dev.weir.store.Overlap;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.testkit.StoreVerifier;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class FeatureSnippetsTest {
    record Finder(String text, Loadable<Vector<String>> hits) {
        static final Finder EMPTY = new Finder("", Loadable.idle());
    }

    sealed interface FinderAction {}

    record Search(String text) implements FinderAction {}

    record Found(Loadable<Vector<String>> hits) implements FinderAction {}

    static Feature<Finder, FinderAction> finder(Function<String, Mono<Vector<String>>> find) {
        var reducer = Reducers.handlers(Finder.class, FinderAction.class)
                .on(Search.class, Finder::text, (old, search) -> search.text())
                .on(Found.class, Finder::hits, (old, found) -> old.followedBy(found.hits()));
        return Feature.of(FinderAction.class, reducer)
                .effect(
                        Search.class,
                        Overlap.LATEST,
                        (search, state) -> Loadable.track(() -> find.apply(search.text()), Found::new));
    }

    static final Selector<Finder, Integer> COUNT =
            createSelector(Finder::hits, hits -> hits.value().map(Vector::size).getOrElse(0));

    record App(Finder birds, Finder trees) {}

    sealed interface Action {}

    record Birds(FinderAction action) implements Action {}

    record Trees(FinderAction action) implements Action {}

    record Reset() implements Action {}

    private static final App START = new App(Finder.EMPTY, Finder.EMPTY);

    private static Mono<Vector<String>> findBirds(String text) {
        return Mono.just(Vector.of("wren", "owl").filter(bird -> bird.contains(text)));
    }

    private static Mono<Vector<String>> findTrees(String text) {
        return Mono.just(Vector.of("willow").filter(tree -> tree.contains(text)));
    }

    @Test
    void mountedTwice() {
        var birds = finder(FeatureSnippetsTest::findBirds);
        var trees = finder(FeatureSnippetsTest::findTrees);
        var own = Reducers.handlers(App.class, Action.class).on(Reset.class, (app, reset) -> START);

        Store<App, Action> store = Feature.of(Action.class, own)
                .mount(App::birds, birds.wrappedIn(Birds.class, Birds::new, Birds::action))
                .mount(App::trees, trees.wrappedIn(Trees.class, Trees::new, Trees::action))
                .exhaustive()
                .storeBuilder(START)
                .build();

        Flux<Integer> birdCount = store.select(COUNT.over(App::birds));
        store.dispatch(new Birds(new Search("w")));

        assertThat(birdCount.blockFirst()).isEqualTo(2);
        assertThat(store.state().trees()).isSameAs(Finder.EMPTY);
    }

    @Test
    void aSearchThatTakesASecond() {
        var slow = finder(text -> Mono.delay(Duration.ofSeconds(1)).thenReturn(Vector.of("wren")));

        StoreVerifier.create(slow.storeBuilder(Finder.EMPTY))
                .send(new Search("wr"))
                .expectChange(before -> Lens.of(Finder::text).set(before, "wr"))
                .expectNoRecomputation(COUNT)
                .expectAction(new Found(Loadable.pending()))
                .advance(Duration.ofSeconds(1))
                .expectAction(new Found(Loadable.done(Vector.of("wren"))))
                .expect(COUNT, 1)
                .verify();
    }

    @Test
    void aSearchThatFails() {
        StoreVerifier.create(
                        finder(text -> Mono.error(new IOException("offline"))).storeBuilder(Finder.EMPTY))
                .send(new Search("wr"))
                .skipActions()
                .expectState(new Finder("wr", Loadable.failed("offline")))
                .verify();
    }

    @Test
    void aClearActionCancelsTheSearch() {
        interface Request {}
        record Ask(String text) implements Request {}
        record Clear() implements Request {}
        Mono<Vector<String>> slow =
                Mono.defer(() -> Mono.delay(Duration.ofSeconds(1)).thenReturn(Vector.of("wren")));
        var clearing = Feature.<Finder, Object>of(Object.class, (finder, action) -> finder)
                .effect(
                        Request.class,
                        Overlap.LATEST,
                        (request, state) ->
                                request instanceof Ask ? Loadable.track(() -> slow, Found::new) : Mono.empty());

        StoreVerifier.create(clearing.storeBuilder(Finder.EMPTY))
                .send(new Ask("wr"))
                .expectAction(new Found(Loadable.pending()))
                .send(new Clear())
                .verify();
    }
}
