package dev.weir.examples.desktop;

import java.util.List;

/** Everything that can happen. */
sealed interface Action {
    /** Ends the scan that is under way, if there is one. */
    sealed interface ScanCommand extends Action {}

    record StartScan(String folder) implements ScanCommand {}

    record CancelScan() implements ScanCommand {}

    /** The folder is there and can be read. Only now does it replace the last one. */
    record FolderOpened(String folder) implements Action {}

    record FilesFound(List<FileRow> files) implements Action {}

    record Unreadable(String path, String reason) implements Action {}

    record ScanDone() implements Action {}

    record ScanFailed(String folder, String reason) implements Action {}

    /** The search box has changed. {@link Search} follows once the typing pauses. */
    record Typed(String text) implements Action {}

    record Search(String text) implements Action {}

    /** Sorts by the column, or reverses the order if it already does. */
    record SortBy(Column column) implements Action {}

    record SetDark(boolean dark) implements Action {}

    record TogglePin(App.Pin pin) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}
}
