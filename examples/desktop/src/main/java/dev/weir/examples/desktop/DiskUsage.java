package dev.weir.examples.desktop;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.store.Store;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The running application: a store with its plugins, and a window on it. */
final class DiskUsage implements AutoCloseable {
    final Store<App, Action> store;

    private final Dialogs dialogs = new Dialogs();
    private final TimeTravel<App, Action> history =
            TimeTravel.builder(App.class, Action.class).named("Disk usage").build();

    /** Started when it is first asked for, so that nothing listens until then. */
    private final Mono<URI> inspector = Mono.fromSupplier(
                    () -> Inspector.start(history).uri())
            .subscribeOn(Schedulers.boundedElastic())
            .cacheInvalidateIf(link -> false);

    /** @throws PersistenceException if the settings are damaged, or another window has them */
    DiskUsage(Path settings) {
        store = Stores.builder(Scans::of)
                .plugin(Stores.savedIn(settings))
                .plugin(history)
                .deliverOn(Schedulers.boundedElastic()) // The scan goes on while the selectors work.
                .onError(dialogs::showError)
                .build();
    }

    /** Call it on Swing's thread. The browser is given the inspector's link on another. */
    void openWindow(Consumer<URI> browser, Runnable onClosed) {
        Flux<Boolean> isLive = history.snapshots().map(HistorySnapshot::isLive).distinctUntilChanged();
        MainWindow.open(store, dialogs, isLive, () -> openInspector(browser), onClosed);
    }

    private void openInspector(Consumer<URI> browser) {
        inspector.publishOn(Schedulers.boundedElastic()).subscribe(browser, dialogs::showError);
    }

    /** Cancels the scan, and waits until the settings are saved. */
    @Override
    public void close() {
        store.close();
    }
}
