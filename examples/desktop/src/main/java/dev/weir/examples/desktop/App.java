package dev.weir.examples.desktop;

import dev.weir.selectors.Entities;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.nio.file.Path;

/** The whole state. The table's rows, the totals and the chart are not in it; {@link Views} derives them. */
record App(
        Entities<Path, FileRow> files,
        Scan scan,
        String typed,
        String search,
        Settings settings,
        Undoable<Entities<Path, Pin>> pins) {
    static final App EMPTY =
            new App(Entities.empty(), Scan.NONE, "", "", Settings.DEFAULTS, Undoable.of(Entities.empty()));

    /** @param problem which folder could not be read and why, if one could not */
    record Scan(Status status, int unreadable, String problem) {
        static final Scan NONE = new Scan(Status.NONE, 0, "");
    }

    enum Status {
        NONE,
        RUNNING,
        DONE,
        CANCELLED,
        FAILED
    }

    record Settings(Option<String> folder, Order order, boolean dark) {
        static final Settings DEFAULTS = new Settings(Option.none(), new Order(Column.SIZE, true), false);
    }

    /** A file to come back to, with the size that it had when it was pinned. */
    record Pin(Path path, String name, long bytes) {}

    /** What survives a restart. */
    record Saved(Settings settings, Entities<Path, Pin> pins) {}

    /** The table has yet to follow the search box. */
    boolean isSearching() {
        return !typed.equals(search);
    }

    Saved saved() {
        return new Saved(settings, pins.present());
    }

    App restoring(Saved saved) {
        return new App(files, scan, typed, search, saved.settings(), Undoable.of(saved.pins()));
    }
}
