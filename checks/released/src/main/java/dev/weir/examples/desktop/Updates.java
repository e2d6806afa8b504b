package dev.weir.examples.desktop;

import static dev.weir.store.Reducers.combine;
import static dev.weir.store.Reducers.slice;

import dev.weir.examples.desktop.Action.CancelScan;
import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.ScanDone;
import dev.weir.examples.desktop.Action.ScanFailed;
import dev.weir.examples.desktop.Action.Search;
import dev.weir.examples.desktop.Action.SetDark;
import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.examples.desktop.Action.Unreadable;
import dev.weir.examples.desktop.App.Pin;
import dev.weir.examples.desktop.App.Scan;
import dev.weir.examples.desktop.App.Settings;
import dev.weir.examples.desktop.App.Status;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.nio.file.Path;

/** The reducer: a small one for each part of the state. */
final class Updates {
    private static final Reducer<Entities<Path, FileRow>, Action> FILES =
            Reducers.<Entities<Path, FileRow>, Action>handlers(Action.class)
                    .on(StartScan.class, (files, start) -> Entities.empty())
                    .on(FilesFound.class, (files, found) -> files.putAll(found.files(), FileRow::path));

    private static final Reducer<Scan, Action> SCAN = Reducers.handlers(Scan.class, Action.class)
            .on(StartScan.class, (scan, start) -> Scan.NONE.in(Status.RUNNING))
            .on(CancelScan.class, (scan, cancel) -> scan.status() == Status.RUNNING ? scan.in(Status.CANCELLED) : scan)
            .on(Unreadable.class, (scan, skipped) -> new Scan(scan.status(), scan.unreadable() + 1, ""))
            .on(ScanDone.class, (scan, done) -> scan.in(Status.DONE))
            .on(ScanFailed.class, (scan, failed) -> new Scan(Status.FAILED, 0, failed.reason()));

    private static final Reducer<String, Action> SEARCH =
            Reducers.handlers(String.class, Action.class).on(Search.class, (old, search) -> search.text());

    private static final Reducer<Settings, Action> SETTINGS = Reducers.handlers(Settings.class, Action.class)
            .on(StartScan.class, (old, start) -> new Settings(Option.some(start.folder()), old.order(), old.dark()))
            .on(
                    SortBy.class,
                    (old, sort) -> new Settings(old.folder(), old.order().afterClickOn(sort.column()), old.dark()))
            .on(SetDark.class, (old, set) -> new Settings(old.folder(), old.order(), set.dark()));

    private static final Reducer<Undoable<Entities<Path, Pin>>, Action> PINS =
            Reducers.undoable(Updates::togglePin, Undo.class::isInstance, Redo.class::isInstance);

    static final Reducer<App, Action> REDUCER = combine(
            App::new,
            slice(App::files, FILES),
            slice(App::scan, SCAN),
            slice(App::search, SEARCH),
            slice(App::settings, SETTINGS),
            slice(App::pins, PINS));

    private Updates() {}

    private static Entities<Path, Pin> togglePin(Entities<Path, Pin> pins, Action action) {
        if (!(action instanceof TogglePin toggle)) {
            return pins;
        }
        Path path = toggle.pin().path();
        return pins.containsKey(path) ? pins.remove(path) : pins.put(path, toggle.pin());
    }
}
