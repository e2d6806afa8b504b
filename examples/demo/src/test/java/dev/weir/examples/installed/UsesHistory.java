package dev.weir.examples.installed;

import dev.weir.devtools.TimeTravel;
import dev.weir.store.Store;

/** Prints: App[total=2] */
public final class UsesHistory {
    private UsesHistory() {}

    record App(int total) {}

    /** No tool is attached, so this runs even where Jackson cannot. */
    public static void main(String[] arguments) {
        var history = TimeTravel.of(App.class, Integer.class);
        try (var store = Store.builder(new App(0), (App app, Integer more) -> new App(app.total() + more))
                .plugin(history)
                .build()) {
            store.dispatch(2);
            store.dispatch(3);
            history.jumpTo(1);
            System.out.println(store.state());
        }
    }
}
