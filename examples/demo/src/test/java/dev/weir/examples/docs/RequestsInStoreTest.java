package dev.weir.examples.docs;

import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.devtools.TimeTravel;
import dev.weir.persistence.Persistence;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryState;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.store.Lens;
import dev.weir.store.Loadable;
import dev.weir.store.Overlap;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import tools.jackson.core.type.TypeReference;

class RequestsInStoreTest {
    record Issue(long id, String title, boolean open) {}

    record Note(long issue, String text) {}

    record App(
            Undoable<Entities<Long, Note>> notes, // the user's own: undone and saved
            Option<String> project, // which request the screen wants
            Entities<Long, Issue> issues, // every cached issue
            QueryState<Entities<Long, Issue>> listing, // the project's request
            Loadable<Void> closing) {} // the last attempt to close an issue

    sealed interface Action {}

    record Write(Note note) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    record Choose(String project) implements Action {}

    record Close(long id) implements Action {}

    record Closing(Loadable<Void> progress) implements Action {}

    record IssuesChanged(Entities<Long, Issue> issues) implements Action {}

    record ListingChanged(String project, QueryState<Entities<Long, Issue>> listing) implements Action {}

    static final QueryState<Entities<Long, Issue>> NOTHING_YET = new QueryState.Loading<>(Option.none());
    static final App START =
            new App(Undoable.of(Entities.empty()), Option.none(), Entities.empty(), NOTHING_YET, Loadable.idle());

    static final Reducer<Entities<Long, Note>, Action> NOTE_REDUCER = Reducers.<Entities<Long, Note>, Action>handlers(
                    Action.class)
            .on(Write.class, (notes, write) -> notes.put(write.note().issue(), write.note()));

    static final Reducer<App, Action> REDUCER = Reducers.handlers(App.class, Action.class)
            .slice(App::notes, Reducers.undoable(NOTE_REDUCER, Undo.class, Redo.class))
            .on(
                    Choose.class,
                    (app, choose) -> new App(
                            app.notes(), Option.some(choose.project()), app.issues(), NOTHING_YET, app.closing()))
            .on(Closing.class, App::closing, (old, closing) -> closing.progress())
            .on(IssuesChanged.class, App::issues, (old, changed) -> changed.issues())
            .on(ListingChanged.class, App::listing, (old, changed) -> changed.listing());

    record Row(Issue issue, String note) {}

    static final EntitySelector<App, Long, Note> MY_NOTES =
            selectEntities(app -> app.notes().present());

    static final EntitySelector<App, Long, Row> ROWS = selectEntities(
                    (App app) -> app.listing().data().getOrElse(Entities.empty()))
            .leftJoin(
                    MY_NOTES,
                    Issue::id,
                    (issue, note) -> new Row(issue, note.map(Note::text).getOrElse("")));

    static final EntitySelector<App, Long, Row> NOTED =
            MY_NOTES.join(App::issues, Note::issue, (note, issue) -> new Row(issue, note.text()));

    static String statusLine(App app) {
        Loadable<Entities<Long, Issue>> listing = app.listing().toLoadable();
        if (app.project().isEmpty()) {
            return "Choose a project";
        }
        return switch (listing.status()) {
            case IDLE, PENDING -> listing.value().isDefined() ? "Refreshing" : "Loading";
            case FAILED -> "Failed: " + listing.error().get();
            case DONE -> listing.value().get().size() + " issues";
        };
    }

    static final class Api {
        final Sinks.Empty<Void> closing = Sinks.empty();

        Mono<List<Issue>> issuesOf(String project) {
            if (project.equals("lost")) {
                return Mono.error(new IOException("no such project"));
            }
            return Mono.just(
                    project.equals("app")
                            ? List.of(new Issue(1, "crash", true), new Issue(2, "typo", true))
                            : List.of());
        }

        Mono<Void> close(long id) {
            return closing.asMono();
        }
    }

    private final Api api = new Api();
    private final QueryCache cache = QueryCache.create();
    private final EntityType<Long, Issue> issues = cache.entityType("issues", Issue::id);
    private final Query<String, Entities<Long, Issue>> byProject = cache.tableQuery("byProject", issues, api::issuesOf);

    @TempDir
    Path folder;

    private TimeTravel<App, Action> latestHistory;

    private Store<App, Action> open() {
        TimeTravel<App, Action> history = TimeTravel.of(App.class, Action.class);
        Persistence<App> onlyNotes = Persistence.builder(folder, new TypeReference<Entities<Long, Note>>() {})
                .openPart(
                        app -> app.notes().present(),
                        (app, notes) -> Lens.of(App::notes).set(app, Undoable.of(notes)));

        Store<App, Action> store = Store.builder(START, REDUCER)
                .effect(issues.feed(App::issues, IssuesChanged::new))
                .effect(byProject.feed(App::project, App::listing, ListingChanged::new))
                .plugin(onlyNotes)
                .plugin(history)
                .build();
        store.addEffect(
                "close",
                Close.class,
                Overlap.IGNORE,
                Close::id,
                (close, app) -> Loadable.track(() -> closeIssue(close.id()), Closing::new));
        latestHistory = history;
        return store;
    }

    private Mono<Void> closeIssue(long id) {
        return cache.mutate(
                api.close(id),
                edits -> edits.update(issues, id, issue -> Lens.of(Issue::open).set(issue, false)));
    }

    @Test
    void theScreenTellsEachStateAndNeverHasAnotherProjectsRows() {
        try (Store<App, Action> store = open()) {
            List<String> lines = new ArrayList<>();
            store.select(RequestsInStoreTest::statusLine).subscribe(lines::add);
            store.dispatch(new Choose("app"));
            byProject.invalidate("app");
            store.dispatch(new Choose("app"));
            store.dispatch(new Choose("lost"));

            assertThat(lines)
                    .containsExactly(
                            "Choose a project",
                            "Loading",
                            "2 issues",
                            "Refreshing",
                            "2 issues",
                            "Loading",
                            "2 issues",
                            "Loading",
                            "Failed: no such project");
        }
    }

    @Test
    void aRefusedCloseIsRolledBackAndShown() {
        try (Store<App, Action> store = open()) {
            store.dispatch(new Choose("app"));
            store.dispatch(new Close(1));
            assertThat(store.state().closing()).isEqualTo(Loadable.pending());
            api.closing.tryEmitError(new IllegalStateException("refused"));

            assertThat(store.state().closing()).isEqualTo(Loadable.failed("refused"));
            assertThat(store.state().issues().get(1L).get().open()).isTrue();
        }
    }

    @Test
    void aHistoryWithAFailedRequestIsExportedAndImported(@TempDir Path files) {
        Path file = files.resolve("history.json");
        try (Store<App, Action> store = open()) {
            store.dispatch(new Choose("lost"));
            store.dispatch(new Choose("app"));
            store.dispatch(new Close(1));
            latestHistory.exportTo(file);
        }
        try (Store<App, Action> store = open()) {
            latestHistory.assertReplays(file, REDUCER);
            latestHistory.importFrom(file);

            assertThat(latestHistory.snapshot().entries())
                    .extracting(entry -> statusLine(entry.state()))
                    .contains("Failed: no such project");
            assertThat(statusLine(store.state())).isEqualTo("2 issues");
        }
    }

    @Test
    void undoTakesBackANoteAndDoesNotReopenAnIssue() {
        try (Store<App, Action> store = open()) {
            store.dispatch(new Choose("app"));
            store.dispatch(new Write(new Note(1, "mine")));
            store.dispatch(new Write(new Note(1, "not mine")));
            Entities<Long, Row> before = ROWS.apply(store.state());
            api.closing.tryEmitEmpty();
            store.dispatch(new Close(1));
            assertThat(ROWS.apply(store.state()).changesSince(before).updated()).containsExactly(1L);

            store.dispatch(new Undo());
            Row first = new Row(new Issue(1, "crash", false), "mine");
            assertThat(ROWS.apply(store.state()).values())
                    .containsExactly(first, new Row(new Issue(2, "typo", true), ""));
            store.dispatch(new Choose("site"));
            assertThat(ROWS.apply(store.state())).isEmpty();
            assertThat(NOTED.apply(store.state()).values()).containsExactly(first);
            assertThat(store.state().notes().canRedo()).isTrue();
        }
    }

    @Test
    void anUnconfirmedEditIsNotSaved() throws IOException {
        try (Store<App, Action> store = open()) {
            store.dispatch(new Choose("app"));
            store.dispatch(new Write(new Note(1, "mine")));
            store.dispatch(new Close(1));
            assertThat(store.state().issues().get(1L).get().open()).isFalse();
        }
        api.closing.tryEmitError(new IllegalStateException("refused"));

        assertThat(Files.readString(folder.resolve("state.json")))
                .contains("mine")
                .doesNotContain("crash");
        try (Store<App, Action> store = open()) {
            assertThat(NOTED.apply(store.state()).values())
                    .containsExactly(new Row(new Issue(1, "crash", true), "mine"));
        }
    }
}
