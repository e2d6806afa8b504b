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
    record Progress(App.Scan scan, boolean searching, Totals all, Totals matching) {}

    private static final EntitySelector<App, Path, FileRow> FILES = selectEntities(App::files);

    private static final EntitySelector<App, Path, FileRow> MATCHING = FILES.filter(
                    (App app) -> app.search().strip().toLowerCase(Locale.ROOT),
                    (file, text) -> text.isEmpty()
                            || file.name().toLowerCase(Locale.ROOT).contains(text))
            .named("matching");

    static final Selector<App, Order> ORDER =
            createSelector(App::settings, App.Settings::order).named("order");

    static final Selector<App, Entities<Path, App.Pin>> PINS =
            createSelector(App::pins, Undoable::present).named("pins");

    static final Selector<App, List<FileRow>> LISTING =
            MATCHING.sortedBy(ORDER, Order::comparator).named("listing");

    static final Selector<App, List<Share>> BY_TYPE = MATCHING.groupBy(FileRow::type)
            .sumEach(FileRow::bytes)
            .andThen(DiskViews::largestShares)
            .resultEqualityCheck(Equality.byEquals())
            .named("by type");

    static final Selector<App, Progress> PROGRESS = createSelector(
                    App::scan, App::isSearching, totalsOf(FILES), totalsOf(MATCHING), Progress::new)
            .named("progress");

    private Views() {}

    private static Selector<App, Totals> totalsOf(EntitySelector<App, Path, FileRow> files) {
        return createSelector(files.count(), files.sumLong(FileRow::bytes), Totals::new)
                .named("totals");
    }
}
