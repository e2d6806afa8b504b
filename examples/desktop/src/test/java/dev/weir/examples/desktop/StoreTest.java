package dev.weir.examples.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.desktop.Action.CancelScan;
import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.Search;
import dev.weir.examples.desktop.Action.SetDark;
import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Action.Typed;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.examples.disk.DiskViews;
import dev.weir.store.Lens;
import dev.weir.store.Store;
import dev.weir.testkit.StoreVerifier;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** The application without its window. These are the tests to copy. */
class StoreTest {
    private static final FileRow NOTES = file("notes.txt", 10);
    private static final FileRow FILM = file("Film.mkv", 900);
    private static final FileRow PHOTO = file("photo.jpg", 300);
    private static final Lens<App, App.Status> STATUS = Lens.of(App::scan).then(App.Scan::status);

    private final TestPublisher<Action> scan = TestPublisher.createCold();
    private final Store.Builder<App, Action> builder = Stores.builder(folder -> scan.flux());
    private final Store<App, Action> store = builder.build();

    static FileRow file(String name, long bytes) {
        return new FileRow(Path.of(name), name, "", name.substring(name.lastIndexOf('.')), bytes);
    }

    private Flux<List<String>> names() {
        return store.select(Views.LISTING)
                .map(rows -> rows.stream().map(FileRow::name).toList());
    }

    @Test
    void cancellingStopsTheScanAndKeepsWhatItFound() {
        StoreVerifier.create(builder)
                .send(new StartScan("photos"))
                .expect(STATUS, App.Status.RUNNING)
                .then(() -> scan.next(new FilesFound(List.of(PHOTO))))
                .expectAction(new FilesFound(List.of(PHOTO)))
                .send(new CancelScan())
                .expectChange(app -> STATUS.set(app, App.Status.CANCELLED))
                .then(scan::assertCancelled)
                .verify();
    }

    @Test
    void theSearchWaitsForAPauseInTheTyping() {
        StoreVerifier.create(builder)
                .send(new Typed("f"))
                .advance(Stores.TYPING_PAUSE.minusMillis(1))
                .send(new Typed("film"))
                .expect(App::isSearching, true)
                .advance(Stores.TYPING_PAUSE)
                .expectAction(new Search("film"))
                .expect(App::search, "film")
                .expect(App::isSearching, false)
                .verify();
    }

    @Test
    void theTableFollowsTheOrderAndTheSearch() {
        store.dispatch(new FilesFound(List.of(NOTES, FILM, PHOTO)));

        StepVerifier.create(names())
                .expectNext(List.of("Film.mkv", "photo.jpg", "notes.txt"))
                .then(() -> store.dispatch(new SortBy(Column.NAME)))
                .expectNext(List.of("Film.mkv", "notes.txt", "photo.jpg"))
                .then(() -> store.dispatch(new SortBy(Column.NAME)))
                .expectNext(List.of("photo.jpg", "notes.txt", "Film.mkv"))
                .then(() -> store.dispatch(new SetDark(true))) // another setting: no emission
                .then(() -> store.dispatch(new Search(" FILM")))
                .expectNext(List.of("Film.mkv"))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void theChartSumsEachTypeAndIgnoresTheOrder() {
        StepVerifier.create(store.select(Views.BY_TYPE))
                .expectNext(List.of())
                .then(() -> store.dispatch(new FilesFound(List.of(NOTES, PHOTO, file("more.txt", 400)))))
                .expectNext(List.of(new DiskViews.Share(".txt", 410), new DiskViews.Share(".jpg", 300)))
                .then(() -> store.dispatch(new SortBy(Column.NAME)))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void undoAndRedoConcernThePinsAlone() {
        StepVerifier.create(store.select(Views.PINS)
                        .map(pins -> pins.toVector().map(App.Pin::name).asJava()))
                .expectNext(List.of())
                .then(() -> store.dispatch(new TogglePin(FILM.asPin())))
                .expectNext(List.of("Film.mkv"))
                .then(() -> store.dispatchAll(List.of(new Search("x"), new Undo())))
                .expectNext(List.of())
                .then(() -> store.dispatch(new Redo()))
                .expectNext(List.of("Film.mkv"))
                .then(store::close)
                .verifyComplete();

        assertThat(store.state().search()).isEqualTo("x");
    }

    @Test
    void settingsAndPinsSurviveARestartButFilesDoNot(@TempDir Path folder) {
        Supplier<Store<App, Action>> start =
                () -> Stores.builder(path -> Flux.just(new Action.FolderOpened(path), new FilesFound(List.of(FILM))))
                        .plugin(Stores.savedIn(folder))
                        .build();
        try (Store<App, Action> first = start.get()) {
            first.dispatchAll(List.of(
                    new StartScan("films"), new SortBy(Column.TYPE), new SetDark(true), new TogglePin(FILM.asPin())));
        }

        try (Store<App, Action> second = start.get()) {
            assertThat(second.state().settings())
                    .isEqualTo(new App.Settings(Option.some("films"), new Order(Column.TYPE, false), true));
            assertThat(second.state().pins().present().values()).containsExactly(FILM.asPin());
            assertThat(second.state().files().isEmpty()).isTrue();
        }
    }

    /** The application of the release, 8068de6, saved these files, and was killed. Never regenerate them. */
    @Test
    void whatTheReleaseSavedOpensWhole(@TempDir Path folder) throws IOException {
        for (String name : List.of("state.json", "journal.jsonl")) {
            Files.copy(Path.of("src/test/resources/released", name), folder.resolve(name));
        }
        try (Store<App, Action> opened = builder.plugin(Stores.savedIn(folder)).build()) {
            assertThat(opened.state().settings())
                    .isEqualTo(new App.Settings(Option.some("films"), new Order(Column.TYPE, false), true));
            assertThat(opened.state().pins().present().values()).containsExactly(FILM.asPin(), NOTES.asPin());
        }
    }
}
