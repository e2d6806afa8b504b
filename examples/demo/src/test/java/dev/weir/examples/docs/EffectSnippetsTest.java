package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Overlap;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class EffectSnippetsTest {
    sealed interface Action {}

    record Search(String text) implements Action {}

    record Found(String results) implements Action {}

    record Failed(String message) implements Action {}

    private static String reduce(String state, Action action) {
        return action instanceof Found found ? found.results() : state;
    }

    private static Mono<String> find(String text) {
        return Mono.delay(Duration.ofSeconds(1)).thenReturn("results for " + text);
    }

    @Test
    void handler() {
        Reducer<String, Action> reducer = EffectSnippetsTest::reduce;
        Store<String, Action> store = Store.builder("", reducer)
                .effect(
                        Search.class,
                        Overlap.LATEST,
                        (search, state) -> find(search.text()).map(Found::new))
                .build();
        StepVerifier.withVirtualTime(store::states)
                .expectNext("")
                .then(() -> store.dispatch(new Search("wr")))
                .then(() -> store.dispatch(new Search("wren")))
                .thenAwait(Duration.ofSeconds(1))
                .expectNext("results for wren")
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void outcomes() {
        Store<String, Action> store = Store.create("", EffectSnippetsTest::reduce);
        List<String> log = new ArrayList<>();
        store.addEffect(
                Search.class,
                Overlap.LATEST,
                (search, state) -> find(search.text())
                        .timeout(Duration.ofMillis(500))
                        .<Action>map(Found::new)
                        .onErrorResume(error -> Mono.just(new Failed("no answer"))));
        store.addEffect(
                Failed.class,
                Overlap.QUEUE,
                (failed, state) ->
                        Mono.fromRunnable(() -> log.add(failed.message())).then(Mono.empty()));
        StepVerifier.withVirtualTime(store::states)
                .then(() -> store.dispatch(new Search("wren")))
                .thenAwait(Duration.ofSeconds(1))
                .then(store::close)
                .expectNext("")
                .verifyComplete();
        assertThat(log).containsExactly("no answer");
    }

    @Test
    void general() {
        Store<String, Action> store = Store.create("", EffectSnippetsTest::reduce);
        Disposable debounced = store.addEffect((actions, view) -> actions.ofType(Search.class)
                .sampleTimeout(search -> Mono.delay(Duration.ofMillis(300)))
                .switchMap(search -> find(search.text()).retry(2).map(Found::new)));

        Mono<Void> once = store.run(view -> find("owl").map(Found::new));
        StepVerifier.withVirtualTime(() -> once)
                .then(() -> store.dispatch(new Search("wren")))
                .thenAwait(Duration.ofSeconds(2))
                .verifyComplete();
        debounced.dispose();
        assertThat(store.state()).isEqualTo("results for wren");
    }
}
