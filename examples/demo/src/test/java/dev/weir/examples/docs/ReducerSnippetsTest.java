package dev.weir.examples.docs;

import static dev.weir.store.Lens.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class ReducerSnippetsTest {
    record App(Entities<Long, Issue> issues, String query, Settings settings) {}

    record Issue(long id, String title, Set<String> labels) {}

    record Settings(Editor editor, String theme) {}

    record Editor(Font font) {}

    record Font(String name, int size) {}

    sealed interface Action {}

    sealed interface OnIssue extends Action {
        long id();
    }

    record Add(Issue issue) implements Action {}

    record Remove(long id) implements OnIssue {}

    record Archive(long id) implements OnIssue {}

    record Rename(long id, String title) implements Action {}

    record Label(long id, String label) implements Action {}

    record Search(String text) implements Action {}

    record Zoom(int by) implements Action {}

    private static final Issue CRASH = new Issue(1, "Crash", HashSet.of("bug"));
    private static final App START =
            new App(Entities.empty(), "", new Settings(new Editor(new Font("mono", 12)), "light"));

    static OptionalLens<App, Issue> issue(long id) {
        return Lens.of(App::issues).then(row(id));
    }

    static final Reducer<App, Action> TRACKER = Reducers.handlers(App.class, Action.class)
            .on(
                    Add.class,
                    App::issues,
                    (issues, a) -> issues.putIfAbsent(a.issue().id(), a.issue()))
            .on(Remove.class, App::issues, (issues, a) -> issues.remove(a.id()))
            .on(Rename.class, (app, a) -> issue(a.id()).then(Issue::title).set(app, a.title()))
            .on(Label.class, (app, a) -> issue(a.id()).then(Issue::labels).update(app, old -> old.add(a.label())))
            .on(Search.class, App::query, (old, a) -> a.text())
            .on(
                    Zoom.class,
                    Lens.of(App::settings)
                            .then(Settings::editor)
                            .then(Editor::font)
                            .then(Font::size),
                    (size, a) -> size + a.by());

    static final Lens<App, String> THEME = Lens.of(App::settings).then(Settings::theme);

    @Test
    void theTracker() {
        App end = Vector.of(
                        new Add(new Issue(1, "x", HashSet.empty())),
                        new Add(new Issue(2, "y", HashSet.empty())),
                        new Remove(2),
                        new Rename(1, "Crash"),
                        new Label(1, "bug"),
                        new Search("cr"),
                        new Zoom(2))
                .foldLeft(START, TRACKER::reduce);

        assertThat(end.issues().values()).containsExactly(CRASH);
        assertThat(end.query()).isEqualTo("cr");
        assertThat(end.settings().editor().font().size()).isEqualTo(14);
        for (Action idle : List.of(new Label(1, "bug"), new Label(9, "bug"), new Rename(1, "Crash"), new Zoom(0))) {
            assertThat(TRACKER.reduce(end, idle)).isSameAs(end);
        }
    }

    @Test
    void lenses() {
        App app = START;
        Store<App, Action> store =
                Store.builder(START, TRACKER).checkMutations().build();

        App dark = THEME.set(app, "dark");
        App same = THEME.update(dark, String::strip); // nothing changes, so it is the instance dark
        Flux<String> themes = store.select(THEME);

        assertThat(same).isSameAs(dark);
        assertThat(themes.blockFirst()).isEqualTo("light");
    }

    @Test
    void slices() {
        var issues = Reducers.<Entities<Long, Issue>, Action>handlers(Action.class)
                .on(Add.class, (all, add) -> all.putIfAbsent(add.issue().id(), add.issue()))
                .onAny(List.of(Remove.class, Archive.class), (all, gone) -> all.remove(gone.id()));

        Reducer<App, Action> reducer = Reducers.handlers(App.class, Action.class)
                .slice(App::issues, issues)
                .on(Add.class, App::query, (old, add) -> ""); // so that the new issue is in sight

        App added = reducer.reduce(Lens.of(App::query).set(START, "x"), new Add(CRASH));
        assertThat(added.query()).isEmpty();
        assertThat(added.issues()).hasSize(1);
        assertThat(reducer.reduce(added, new Archive(1)).issues()).isEmpty();
    }
}
