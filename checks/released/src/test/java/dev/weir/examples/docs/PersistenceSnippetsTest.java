package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.examples.docs.Todos.Todo;
import dev.weir.json.StateJson;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class PersistenceSnippetsTest {
    @TempDir
    Path folder;

    @Test
    void json() {
        App edited = Todos.reduce(START, new Search("tea"));
        StateJson<App> json = StateJson.of(App.class);

        App copy = json.fromJson(json.toJson(START));
        JsonNode patch = json.diff(START, edited); // [{"op":"replace","path":"/query","value":"tea"}]
        JsonNode after = StateJson.applyPatch(json.toTree(START), patch);
        assertThat(copy).isEqualTo(START);
        assertThat(patch).hasToString("[{\"op\":\"replace\",\"path\":\"/query\",\"value\":\"tea\"}]");
        assertThat(json.fromTree(after)).isEqualTo(edited);
    }

    @Test
    void savingAndMigrating() {
        var saved = Persistence.open(folder, App.class);
        try (var store = Store.builder(START, Todos::reduce).plugin(saved).build()) {
            store.dispatch(new Search("tea"));
            saved.flush().block(); // only if you must know that it is on the disk
        }

        Persistence<App> onlyTodos = Persistence.builder(folder, new TypeReference<Entities<Long, Todo>>() {})
                .version(2)
                .migration(1, tree -> tree.get("todos"))
                .openPart(App::todos, (initial, todos) -> new App(todos, initial.query()));
        try (var store = Store.builder(new App(Entities.empty(), ""), Todos::reduce)
                .plugin(onlyTodos)
                .build()) {
            assertThat(store.state()).isEqualTo(START);
        }
    }

    record PagedApp(Entities<Long, Todo> todos, String query, int page) {}

    @Test
    void addingAField() {
        Store.builder(START, Todos::reduce)
                .plugin(Persistence.open(folder, App.class))
                .build()
                .close();
        var saved = Persistence.builder(folder, PagedApp.class)
                .version(2)
                .migration(1, tree -> tree.asObject().put("page", 1))
                .open();
        try (var store = Store.builder(new PagedApp(Entities.empty(), "", 0), (PagedApp app, Action action) -> app)
                .plugin(saved)
                .build()) {
            assertThat(store.state()).isEqualTo(new PagedApp(START.todos(), "", 1));
        }
    }
}
