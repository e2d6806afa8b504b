package dev.weir.browser;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;
import static dev.weir.store.Lens.row;

import dev.weir.devtools.TimeTravel;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import dev.weir.store.Overlap;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import reactor.core.publisher.Mono;

/** An issue tracker with 5,000 issues, 60 selectors, effects, requests and undo. Its bugs are planted, and marked. */
final class Tracker implements AutoCloseable {
    enum Column {
        BACKLOG,
        READY,
        DOING,
        REVIEW,
        DONE
    }

    record Issue(int id, String title, Column column, int assignee, int points, Vector<String> labels) {}

    record User(int id, String name) {}

    record Comment(int id, String text) {}

    record Toast(String text, int seconds) {}

    record App(
            Undoable<Entities<Integer, Issue>> issues,
            Entities<Integer, User> users,
            String query,
            int sprintDays,
            Vector<Toast> toasts) {}

    sealed interface Action {}

    record Move(int id, Column to) implements Action {}

    record Assign(int id, int user) implements Action {}

    record Rename(int id, String title) implements Action {}

    record Saved(Issue issue) implements Action {}

    record Search(String text) implements Action {}

    record Found(int count) implements Action {}

    record PlanSprint(int days) implements Action {}

    record Dismiss(int index) implements Action {}

    record Tick(int second) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    private static final List<String> WORDS = List.of("Mend", "Test", "Speed up", "Document", "Rename");
    private static final List<String> THINGS =
            List.of("the login", "the export", "the search", "the cache", "the menu", "the report", "the upload");
    private static final List<String> LABELS = List.of("bug", "ui", "docs", "api");

    private static final Reducer<Entities<Integer, Issue>, Action> ISSUES =
            Reducers.<Entities<Integer, Issue>, Action>handlers(Action.class)
                    .on(
                            Move.class,
                            (all, move) -> issue(move.id).then(Issue::column).set(all, move.to))
                    .on(
                            Assign.class,
                            (all, assign) ->
                                    issue(assign.id).then(Issue::assignee).set(all, assign.user))
                    .on(
                            Rename.class,
                            (all, rename) -> issue(rename.id).then(Issue::title).set(all, capitalized(rename.title)))
                    // A bug: the server's echo replaces the whole issue, and so undoes whatever was edited meanwhile.
                    .on(Saved.class, (all, saved) -> all.put(saved.issue.id, saved.issue));

    static final Reducer<App, Action> REDUCER = Reducers.handlers(App.class, Action.class)
            .slice(App::issues, Reducers.undoable(ISSUES, Undo.class, Redo.class))
            .on(Search.class, App::query, (old, search) -> search.text)
            .on(PlanSprint.class, App::sprintDays, (old, plan) -> plan.days)
            .on(Dismiss.class, App::toasts, (toasts, dismiss) -> toasts.removeAt(dismiss.index));

    final TimeTravel<App, Action> history =
            TimeTravel.builder(App.class, Action.class).named("Tracker").build();
    final QueryCache cache = QueryCache.create();
    final AtomicReference<String> commentOnTheServer = new AtomicReference<>("Cannot reproduce it");
    final AtomicReference<String> commentOnTheScreen = new AtomicReference<>();
    final Store<App, Action> store;

    private final EntityType<Integer, Comment> comments = cache.entityType("comments", Comment::id);
    private final List<Runnable> answers = new ArrayList<>();

    Tracker() {
        List<Issue> issues = IntStream.range(0, 5000)
                .mapToObj(id -> new Issue(
                        id,
                        WORDS.get(id % 5) + " " + THINGS.get(id % 7),
                        Column.values()[id % 3],
                        id % 8,
                        1 + id % 5,
                        Vector.of(LABELS.get(id % 4))))
                .toList();
        List<User> users =
                IntStream.range(0, 8).mapToObj(id -> new User(id, "user" + id)).toList();
        Vector<Toast> toasts = Vector.of(new Toast("Welcome", 3), new Toast("Synced", 5), new Toast("New version", 9));
        store = Store.builder(
                        new App(
                                Undoable.of(Entities.of(issues, Issue::id)),
                                Entities.of(users, User::id),
                                "",
                                10,
                                toasts),
                        REDUCER)
                .effect(
                        "save",
                        Move.class,
                        Overlap.QUEUE,
                        (move, app) -> save(app.issues.present().get(move.id).get()))
                .effect("search", Search.class, Overlap.LATEST, (search, app) -> find(search.text))
                .effect("notify", Assign.class, Overlap.PARALLEL, (assign, app) -> Mono.empty())
                .onError(swallowed -> {})
                .plugin(history)
                .build();
    }

    private static OptionalLens<Entities<Integer, Issue>, Issue> issue(int id) {
        return row(id);
    }

    /** A bug: it throws for an empty title. */
    private static String capitalized(String title) {
        return title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1);
    }

    /** A bug: there is no timeout, and the server never answers for one issue. */
    private Mono<Action> save(Issue issue) {
        return issue.id == 666 ? Mono.never() : Mono.create(sink -> answers.add(() -> sink.success(new Saved(issue))));
    }

    private Mono<Action> find(String text) {
        return Mono.create(sink -> answers.add(() -> {
            if (text.contains("(")) {
                sink.error(new IllegalArgumentException("400 Bad Request: unclosed group in the query"));
            } else {
                sink.success(new Found(text.length()));
            }
        }));
    }

    /** Lets the server answer all that it has been asked. */
    void answer() {
        while (!answers.isEmpty()) {
            answers.remove(0).run();
        }
    }

    /** What a widget's listener does. A bug: nobody hears of a refusal. */
    void onClick(Action action) {
        try {
            store.dispatch(action);
        } catch (RuntimeException swallowed) {
            answers.add(() -> {});
        }
    }

    void openScreens() {
        EntitySelector<App, Integer, Issue> issues =
                selectEntities(Lens.of(App::issues).then(Undoable::present));
        var points = issues.sumLong(Issue::points).named("points");
        var byColumn = issues.groupBy(Issue::column).named("by column");
        var byUser = issues.groupBy(Issue::assignee).named("by user");
        var matching = issues.filter(App::query, (issue, query) -> issue.title.contains(query))
                .named("matching");
        List<Function<App, ?>> all = new ArrayList<>(List.of(
                byColumn.countEach().named("column sizes"),
                byUser.sumEach(Issue::points).named("load"),
                matching.count().named("hits"),
                matching.join(App::users, Issue::assignee, (issue, user) -> issue.title + ", " + user.name)
                        .sortedBy(Comparator.naturalOrder())
                        .window(0, 20)
                        .named("page"),
                Undoable.selectCanUndo(App::issues).named("can undo"),
                // A bug: a sprint may have no days yet.
                createSelector(points, App::sprintDays, (total, days) -> total / days)
                        .named("points a day"),
                // A bug: it compares each issue with every other.
                createSelector(issues, Tracker::countDuplicates)));
        for (Column column : Column.values()) {
            String name = column.name().toLowerCase(Locale.ROOT);
            var cards = issues.filter(issue -> issue.column == column).named(name);
            all.add(cards.count().named(name + " count"));
            all.add(cards.sumLong(Issue::points).named(name + " points"));
        }
        for (int user = 0; user < 8; user++) {
            all.add(byUser.group(user).count().named("user" + user + " count"));
            all.add(selectEntities(App::users)
                    .byId(user)
                    .andThen(found -> found.map(User::name))
                    .named("user" + user + " name"));
        }
        for (String label : LABELS) {
            all.add(matching.filter(issue -> issue.labels.contains(label))
                    .named(label)
                    .count()
                    .named(label + " count"));
        }
        IntStream.range(0, 12)
                .forEach(index -> all.add(createSelector(App::toasts, toasts -> toasts.size() > index)
                        .named("toast " + index)));
        IntStream.range(4200, 4220).forEach(id -> all.add(issues.byId(id)));
        all.forEach(selector -> store.select(selector).onErrorComplete().subscribe());

        Query<Integer, Seq<Comment>> thread = cache.listQuery(
                "comments",
                comments,
                id -> Mono.fromSupplier(
                        () -> List.of(new Comment(id, id == 4217 ? commentOnTheServer.get() : "Looks good"))));
        thread.watch(4217).subscribe(state -> state.data().forEach(list -> commentOnTheScreen.set(list.head().text)));
        thread.watch(12).subscribe();
        thread.get(31).block();
    }

    private static long countDuplicates(Entities<Integer, Issue> issues) {
        List<Issue> all = List.copyOf(issues.values());
        return all.stream()
                .limit(1500)
                .filter(one -> all.stream()
                                .filter(other -> other.title.equals(one.title))
                                .count()
                        > 1)
                .count();
    }

    /** A bug: the call never ends, so the edit covers whatever the server has. */
    void editComment() {
        cache.mutate(Mono.never(), edits -> edits.put(comments, new Comment(12, "Saving…")))
                .subscribe();
    }

    @Override
    public void close() {
        store.close();
        cache.close();
    }
}
