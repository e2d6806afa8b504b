package dev.weir.examples.desktop;

import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The one bridge between the store and Swing. Widgets get their values, and send their actions, only through it. */
final class Binder {
    private static final Scheduler SWING = Schedulers.fromExecutor(SwingUtilities::invokeLater);

    private final Store<App, Action> store;
    private final Consumer<Throwable> onError;

    Binder(Store<App, Action> store, Consumer<Throwable> onError) {
        this.store = store;
        this.onError = onError;
    }

    /**
     * Calls the widget on Swing's thread, with the newest value each time that it gets there. Closing the store ends
     * that.
     */
    <T> void bind(Function<App, T> selector, Consumer<T> widget) {
        store.select(selector, SWING).subscribe(widget, onError);
    }

    /** The same for news from outside the state. */
    <T> void follow(Flux<T> news, Consumer<T> widget) {
        news.publishOn(SWING).subscribe(widget, onError);
    }

    App state() {
        return store.state();
    }

    void send(Action action) {
        try {
            store.dispatch(action);
        } catch (DispatchRefusedException lockedByTheInspector) {
            onError.accept(lockedByTheInspector);
        }
    }
}
