package dev.weir.browser;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.TimeTravel;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A small application with a history, for the pages to drive. */
final class Chores implements AutoCloseable {
    record Chore(long id, String title, int minutes, boolean done) {}

    record App(Entities<Long, Chore> chores, String query, long nextId) {}

    sealed interface Action {}

    record Add(String title, int minutes) implements Action {}

    /** Throws if there is no such chore. */
    record Finish(long id) implements Action {}

    record Search(String text) implements Action {}

    static final App EMPTY = new App(Entities.empty(), "", 1);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final TimeTravel<App, Action> history =
            TimeTravel.builder(App.class, Action.class).named("Chores").build();
    final Store<App, Action> store;

    Chores(App first) {
        store = Store.builder(first, Chores::reduce).plugin(history).build();
    }

    static App withRows(int rows) {
        List<Chore> chores = LongStream.range(0, rows)
                .mapToObj(id -> new Chore(id, "chore " + id, 5, false))
                .toList();
        return new App(Entities.of(chores, Chore::id), "", rows);
    }

    private static App reduce(App app, Action action) {
        if (action instanceof Add add) {
            return new App(
                    app.chores.put(app.nextId, new Chore(app.nextId, add.title, add.minutes, false)),
                    app.query,
                    app.nextId + 1);
        }
        if (action instanceof Finish finish) {
            Chore old = app.chores
                    .get(finish.id)
                    .getOrElseThrow(() -> new NoSuchElementException("there is no chore " + finish.id));
            return new App(
                    app.chores.put(old.id, new Chore(old.id, old.title, old.minutes, !old.done)),
                    app.query,
                    app.nextId);
        }
        return new App(app.chores, ((Search) action).text, app.nextId);
    }

    void subscribeSelectors() {
        EntitySelector<App, Long, Chore> all = selectEntities(App::chores);
        EntitySelector<App, Long, Chore> open = all.filter(chore -> !chore.done).named("open chores");
        Stream.<Function<App, ?>>of(
                        open.sumLong(Chore::minutes).named("minutes left"),
                        all.filter(App::query, (chore, query) -> chore.title.contains(query))
                                .named("matching")
                                .ids(),
                        createSelector(open, chores -> chores.isEmpty()).named("all done"))
                .forEach(selector -> store.select(selector).subscribe());
        LongStream.rangeClosed(1, 12).forEach(id -> store.select(all.byId(id)).subscribe());
    }

    Chores add(String... titles) {
        Arrays.stream(titles).forEach(title -> store.dispatch(new Add(title, 10)));
        return this;
    }

    /** Waits until the store shows these titles. A finished chore has a star. */
    void expectShown(String... titles) {
        await(snapshot -> titlesOf(store.state()).equals(List.of(titles)));
    }

    void expectIds(long... ids) {
        await(snapshot -> Arrays.equals(
                snapshot.entries().stream().mapToLong(HistorySnapshot.Entry::id).toArray(), ids));
    }

    void await(Predicate<HistorySnapshot<App, Action>> condition) {
        // The history is a moment ahead of the store, so either may be the last to change.
        Flux.merge(history.snapshots(), store.states())
                .filter(change -> condition.test(history.snapshot()))
                .timeout(
                        PATIENCE,
                        Mono.error(() ->
                                new AssertionError("still " + history.snapshot() + " " + titlesOf(store.state()))))
                .blockFirst();
    }

    private static List<String> titlesOf(App app) {
        return app.chores.values().stream()
                .limit(20)
                .map(chore -> chore.title + (chore.done ? "*" : ""))
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }
}
