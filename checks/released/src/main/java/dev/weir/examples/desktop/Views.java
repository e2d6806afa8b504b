package dev.weir.examples.desktop;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.examples.disk.DiskViews;
import dev.weir.examples.disk.DiskViews.Share;
import dev.weir.examples.disk.DiskViews.Totals;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import dev.weir.store.Undoable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What the window shows. While a scan runs, each costs what the last batch of files costs, however many there are. */
final class Views {
    /** The table's rows, with all that decides how one looks. */
    record Listing(List<FileRow> rows, Order order, Entities<Path, App.Pin> pins) {
        boolean isPinned(FileRow row) {
            return pins.containsKey(row.path());
        }
    }

    record Progress(App.Scan scan, Totals all, Totals matching) {}

    private static final EntitySelector<App, Path, FileRow> FILES = selectEntities(App::files);

    private static final EntitySelector<App, Path, FileRow> MATCHING = FILES.filter(
                    (App app) -> app.search().strip().toLowerCase(Locale.ROOT),
                    (file, text) -> text.isEmpty()
                            || file.name().toLowerCase(Locale.ROOT).contains(text))
            .named("matching");

    private static final Selector<App, Order> ORDER =
            createSelector(App::settings, App.Settings::order).named("order");

    static final Selector<App, Entities<Path, App.Pin>> PINS =
            createSelector(App::pins, Undoable::present).named("pins");

    static final Selector<App, Listing> LISTING = createSelector(
                    MATCHING.sortedBy(ORDER, Order::comparator), ORDER, PINS, Listing::new)
            .named("listing");

    static final Selector<App, List<Share>> BY_TYPE = MATCHING.groupBy(FileRow::type)
            .sumEach(FileRow::bytes)
            .andThen(DiskViews::largestShares)
            .resultEqualityCheck(Equality.byEquals())
            .named("by type");

    static final Selector<App, Progress> PROGRESS = createSelector(
                    App::scan, totalsOf(FILES), totalsOf(MATCHING), Progress::new)
            .named("progress");

    private Views() {}

    private static Selector<App, Totals> totalsOf(EntitySelector<App, Path, FileRow> files) {
        return createSelector(files.count(), files.sumLong(FileRow::bytes), Totals::new)
                .named("totals");
    }
}
