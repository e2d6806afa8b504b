package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.START;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Search;
import dev.weir.examples.docs.Todos.Todo;
import dev.weir.json.Migration;
import dev.weir.json.StateJson;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Lens;
import dev.weir.store.Store;
import io.vavr.control.Option;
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
        App patched = json.apply(START, patch); // equal to edited, with the very same todos
        JsonNode after = StateJson.applyPatch(json.toTree(START), patch);
        assertThat(patched).isEqualTo(edited);
        assertThat(patched.todos()).isSameAs(START.todos());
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
                .openPart(Lens.of(App::todos));
        try (var store = Store.builder(new App(Entities.empty(), ""), Todos::reduce)
                .plugin(onlyTodos)
                .build()) {
            assertThat(store.state()).isEqualTo(START);
        }
    }

    record RankedTodo(long id, String title, int minutes, boolean done, int priority) {}

    record RankedApp(Entities<Long, RankedTodo> todos, String search, Option<String> theme) {}

    @Test
    void changingTheType() {
        Store.builder(START, Todos::reduce)
                .plugin(Persistence.open(folder, App.class))
                .build()
                .close();
        var saved = Persistence.builder(folder, RankedApp.class)
                .version(3)
                .migration(1, Migration.addField("/todos/*/priority", 1))
                .migration(2, Migration.renameField("/query", "search"))
                .open();
        RankedApp empty = new RankedApp(Entities.empty(), "?", Option.of("dark"));
        try (var store = Store.builder(empty, (RankedApp app, Action action) -> app)
                .plugin(saved)
                .build()) {
            assertThat(store.state().todos().values()).isNotEmpty().allMatch(todo -> todo.priority() == 1);
            assertThat(store.state().search()).isEqualTo(START.query());
            assertThat(store.state().theme()).isEmpty();
        }
    }

    @Test
    void backingUpAndPurging(@TempDir Path backups) {
        var saved = Persistence.open(folder, App.class);
        try (var store = Store.builder(START, Todos::reduce).plugin(saved).build()) {
            store.dispatch(new Search("secret"));
            saved.backupTo(backups.resolve("monday")).block();

            store.dispatch(new Search(""));
            saved.purge().block(); // no file in the folder has the earlier query now
            assertThat(folder.resolve("state.json")).content().doesNotContain("secret");
            assertThat(folder.resolve("journal.jsonl")).content().doesNotContain("secret");
        }
        try (var store = Store.builder(START, Todos::reduce)
                .plugin(Persistence.open(backups.resolve("monday"), App.class))
                .build()) {
            assertThat(store.state().query()).isEqualTo("secret");
        }
    }
}
