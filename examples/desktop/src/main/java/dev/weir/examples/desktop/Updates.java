package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.CancelScan;
import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.FolderOpened;
import dev.weir.examples.desktop.Action.Redo;
import dev.weir.examples.desktop.Action.ScanDone;
import dev.weir.examples.desktop.Action.ScanFailed;
import dev.weir.examples.desktop.Action.Search;
import dev.weir.examples.desktop.Action.SetDark;
import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.examples.desktop.Action.Typed;
import dev.weir.examples.desktop.Action.Undo;
import dev.weir.examples.desktop.Action.Unreadable;
import dev.weir.examples.desktop.App.Pin;
import dev.weir.examples.desktop.App.Scan;
import dev.weir.examples.desktop.App.Settings;
import dev.weir.examples.desktop.App.Status;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import io.vavr.control.Option;
import java.nio.file.Path;

/** The reducer. */
final class Updates {
    private static final Reducer<Scan, Action> SCAN = Reducers.handlers(Scan.class, Action.class)
            .on(StartScan.class, (scan, start) -> new Scan(Status.RUNNING, 0, ""))
            .on(
                    CancelScan.class,
                    Scan::status,
                    (status, cancel) -> status == Status.RUNNING ? Status.CANCELLED : status)
            .on(Unreadable.class, Scan::unreadable, (count, skipped) -> count + 1)
            .on(ScanDone.class, Scan::status, (status, done) -> Status.DONE)
            .on(
                    ScanFailed.class,
                    (scan, failed) -> new Scan(Status.FAILED, 0, failed.folder() + ": " + failed.reason()));

    private static final Reducer<Settings, Action> SETTINGS = Reducers.handlers(Settings.class, Action.class)
            .on(FolderOpened.class, Settings::folder, (old, opened) -> Option.some(opened.folder()))
            .on(SortBy.class, Settings::order, (order, sort) -> order.afterClickOn(sort.column()))
            .on(SetDark.class, Settings::dark, (old, set) -> set.dark());

    private static final Reducer<Entities<Path, Pin>, Action> PINS =
            Reducers.<Entities<Path, Pin>, Action>handlers(Action.class).on(TogglePin.class, Updates::togglePin);

    static final Reducer<App, Action> REDUCER = Reducers.handlers(App.class, Action.class)
            .slice(App::scan, SCAN)
            .slice(App::settings, SETTINGS)
            .slice(App::pins, Reducers.undoable(PINS, Undo.class, Redo.class))
            .on(FolderOpened.class, App::files, (files, opened) -> Entities.empty())
            .on(FilesFound.class, App::files, (files, found) -> files.putAll(found.files(), FileRow::path))
            .on(Typed.class, App::typed, (old, typed) -> typed.text())
            .on(Search.class, App::search, (old, search) -> search.text());

    private Updates() {}

    private static Entities<Path, Pin> togglePin(Entities<Path, Pin> pins, TogglePin toggle) {
        Path path = toggle.pin().path();
        return pins.containsKey(path) ? pins.remove(path) : pins.put(path, toggle.pin());
    }
}
