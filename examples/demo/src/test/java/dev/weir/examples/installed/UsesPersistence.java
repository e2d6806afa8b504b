package dev.weir.examples.installed;

import dev.weir.persistence.Persistence;
import dev.weir.store.Store;
import java.nio.file.Path;

/** Prints: App[starts=2] */
public final class UsesPersistence {
    private UsesPersistence() {}

    record App(int starts) {}

    /** Takes an empty folder. */
    public static void main(String[] arguments) {
        App last = null;
        for (int i = 0; i < 2; i++) {
            try (Store<App, Integer> store = Store.builder(
                            new App(0), (App app, Integer more) -> new App(app.starts() + more))
                    .plugin(Persistence.open(Path.of(arguments[0]), App.class))
                    .build()) {
                store.dispatch(1);
                last = store.state();
            }
        }
        System.out.println(last);
    }
}
