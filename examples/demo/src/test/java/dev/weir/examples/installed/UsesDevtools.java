package dev.weir.examples.installed;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** Prints: App[total=2] true true */
public final class UsesDevtools {
    private UsesDevtools() {}

    record App(int total) {}

    sealed interface Action {}

    record Add(int amount) implements Action {}

    public static void main(String[] arguments) throws IOException {
        var history = TimeTravel.of(App.class, Action.class);
        try (var store = Store.builder(new App(0), (App app, Action add) -> new App(app.total() + ((Add) add).amount()))
                .plugin(history)
                .build()) {
            URI link = Inspector.start(history).uri();
            store.select(App::total).subscribe();
            store.dispatch(new Add(2));
            store.dispatch(new Add(3));
            history.jumpTo(1);
            System.out.println(store.state() + " " + has(link, "Weir inspector") + " "
                    + has(link.resolve("api/export"), "\"amount\":3"));
        }
    }

    private static boolean has(URI address, String text) throws IOException {
        try (InputStream answer = address.toURL().openStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8).contains(text);
        }
    }
}
