package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache;
import dev.weir.query.SingleQuery;
import dev.weir.selectors.Entities;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** The feeds of a request cache under a history. One keeps its value as it is, and the other maps it. */
class FedHistoryTest {
    record App(Entities<String, String> words, String motto) {}

    interface Action extends UnaryOperator<App> {}

    private final QueryCache cache = QueryCache.create();
    private final EntityType<String, String> words = cache.entityType("words", word -> word);
    private final SingleQuery<String> motto = cache.singleQuery("motto", () -> Mono.just("flow"));
    private final List<Throwable> failures = new ArrayList<>();
    private final TimeTravel<App, Action> history = TimeTravel.of(App.class, Action.class);
    private final Store<App, Action> store = Store.builder(
                    new App(Entities.empty(), ""), (App app, Action action) -> action.apply(app))
            .plugin(history)
            .effect(words.feed(App::words, table -> app -> new App(table, app.motto)))
            .effect(motto.feed(
                    App::motto, state -> app -> new App(app.words, state.data().getOrElse("..."))))
            .onError(failures::add)
            .build();

    @AfterEach
    void close() {
        store.close();
    }

    private void change(String word) {
        words.put(word);
        motto.put(word);
    }

    private void assertCurrent(String... all) {
        assertThat(store.state().words.keys()).containsExactly(all);
        assertThat(store.state().motto).isEqualTo(all[all.length - 1]);
    }

    @Test
    void theUnlockBringsTheNewestValuesAndNoOtherCommandTriesThem() {
        history.lock();
        change("a");
        change("b");
        assertThat(failures).hasSize(4).hasOnlyElementsOfType(DispatchRefusedException.class);
        history.step(-1);
        history.showLive();

        history.unlock();

        assertCurrent("a", "b");
        int entries = history.snapshot().entries().size();
        history.lock();
        history.unlock();
        assertThat(history.snapshot().entries()).hasSize(entries);
        assertThat(failures).hasSize(4);
    }

    @Test
    void whatAResetTookUnderTheLockComesBackToo() {
        change("a");
        history.lock();
        history.reset();
        assertThat(store.state().motto).isEmpty();

        history.unlock();

        assertCurrent("a");
    }

    @Test
    void closingALockedHistoryUnlocksIt() {
        history.lock();
        change("a");

        history.close();

        assertCurrent("a");
    }

    @Test
    void theLiveStateIsFedWhileThePastIsShown() {
        history.jumpTo(0);
        change("a");
        assertThat(store.state().motto).isEmpty();

        history.showLive();

        assertCurrent("a");
        assertThat(failures).isEmpty();
    }
}
