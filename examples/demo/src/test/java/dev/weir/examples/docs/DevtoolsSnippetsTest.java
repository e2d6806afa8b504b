package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static dev.weir.examples.docs.Todos.TEA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.ReduxDevTools;
import dev.weir.devtools.RequestsTab;
import dev.weir.devtools.TimeTravel;
import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Save;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.query.QueryCache;
import dev.weir.store.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevtoolsSnippetsTest {
    @TempDir
    Path folder;

    @Test
    void theTwoLines() {
        var history = TimeTravel.of(App.class, Action.class);
        var store = Store.builder(START, Todos::reduce).plugin(history).build();
        System.out.println(Inspector.start(history).uri());

        store.dispatch(new Search("milk")); // id 1
        store.dispatch(new Search("tea")); // id 2

        history.jumpTo(1); // the store shows "milk"
        history.showLive(); // "tea" again
        history.skip(2); // replayed without it: "milk"
        assertThat(store.state().query()).isEqualTo("milk");

        Path file = folder.resolve("bug.json");
        history.exportTo(file);
        TimeTravel.of(App.class, Action.class).assertReplays(file, Todos::reduce);
        store.close();
    }

    @Test
    void severalStoresRequestsAndALinkThatLasts() {
        var history = TimeTravel.of(App.class, Action.class);
        var otherHistory = TimeTravel.of(Integer.class, Integer.class);
        try (QueryCache cache = QueryCache.create()) {
            Inspector inspector = Inspector.builder()
                    .keepLinkIn(folder.resolve("inspector-link"))
                    .start(history)
                    .add(otherHistory);
            RequestsTab.add(inspector, cache);

            assertThat(folder.resolve("inspector-link"))
                    .hasContent(inspector.uri().toString());
            inspector.close();
        }
    }

    @Test
    void optionsAndTheLink() throws IOException {
        var history = TimeTravel.builder(App.class, Action.class)
                .named("Todos")
                .maxSize(5_000)
                .redact("password", "title")
                .build();
        try (var store = Store.builder(START, Todos::reduce).plugin(history).build();
                ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = server.getLocalPort();
            ReduxDevTools.connect(history, URI.create("ws://127.0.0.1:" + port));
            server.accept().close();

            store.dispatch(new Save(TEA));
            history.exportTo(folder.resolve("history.json"));
            assertThat(folder.resolve("history.json"))
                    .content()
                    .contains("[redacted]")
                    .doesNotContain("milk");
        }
    }
}
