package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Overlap;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import dev.weir.store.Transition;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class EffectFormsSnippetsTest {
    sealed interface Action {}

    record Search(int tab, String text) implements Action {}

    record Found(int tab, String results) implements Action {}

    record Import(int rows) implements Action {}

    record Row(int number) implements Action {}

    private final Store<Vector<Action>, Action> store = Store.create(Vector.empty(), Vector::append);

    private static Mono<String> find(String text) {
        return Mono.delay(Duration.ofSeconds(1)).thenReturn("results for " + text);
    }

    private static Flux<Row> read(Import file) {
        return Flux.range(0, file.rows()).map(Row::new);
    }

    private void addSearch() {
        store.addEffect(
                "search",
                Search.class,
                Overlap.LATEST,
                Search::tab,
                (search, state) -> find(search.text()).map(results -> new Found(search.tab(), results)));
    }

    @Test
    void eachTabHasItsLatestSearch() {
        addSearch();
        Mono<Found> reply = store.ask(new Search(1, "wren"), Found.class, found -> found.tab() == 1);

        StepVerifier.withVirtualTime(() -> reply.timeout(Duration.ofSeconds(5)))
                .then(() -> store.dispatch(new Search(2, "owl")))
                .thenAwait(Duration.ofSeconds(1))
                .expectNext(new Found(1, "results for wren"))
                .verifyComplete();
        assertThat(store.state()).contains(new Found(2, "results for owl"));
    }

    @Test
    void oneClass() {
        store.addEffect("import", Import.class, (imports, view) -> imports.concatMap(file -> read(file)));

        store.dispatchAll(List.of(new Import(2), new Import(1)));
        assertThat(store.state()).endsWith(new Row(0), new Row(1), new Row(0));
    }

    @Test
    void monitor() {
        addSearch();
        List<String> log = new ArrayList<>();
        StoreMonitor monitor = store.monitor();
        Disposable watching = monitor.observe(new StoreMonitor.Observer() {
            @Override
            public void onAction(long commit, Transition<?, ?> transition, Option<StoreMonitor.Run> emittedBy) {
                emittedBy.forEach(run -> log.add(run.effect().name() + " answered commit " + run.commit()));
            }
        });

        StepVerifier.withVirtualTime(() -> store.ask(new Search(1, "wren"), Found.class, found -> true))
                .then(() -> assertThat(monitor.effects().get(0).running()).isEqualTo(1))
                .thenAwait(Duration.ofSeconds(1))
                .expectNextCount(1)
                .verifyComplete();
        watching.dispose();
        assertThat(log).containsExactly("search answered commit 1");
    }
}
