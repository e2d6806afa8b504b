package dev.weir.devtools;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weir.json.text.JsonText;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import io.vavr.collection.Vector;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** The application of the files in {@code exports}, with a store that records it. */
final class Todos implements AutoCloseable {
    record Todo(int id, String text, boolean done) {}

    record App(Vector<Todo> todos, int nextId, String filter) {
        List<String> texts() {
            return todos.map(todo -> todo.text() + (todo.done() ? "*" : "")).asJava();
        }
    }

    sealed interface Action {}

    @JsonTypeName("todos/add")
    record Add(String text) implements Action {}

    @JsonTypeName("todos/toggle")
    record Toggle(int id) implements Action {}

    @JsonTypeName("filter/set")
    record Filter(String filter) implements Action {}

    /** Throws if there is no such todo. */
    record Remove(int id) implements Action {}

    static final App EMPTY = new App(Vector.empty(), 1, "all");

    final AtomicInteger reductions = new AtomicInteger();
    final TimeTravel<App, Action> history;
    final Store<App, Action> store;

    Todos() {
        this(options().build(), builder -> builder);
    }

    Todos(TimeTravel<App, Action> history, UnaryOperator<Store.Builder<App, Action>> options) {
        this.history = history;
        Reducer<App, Action> counting = (app, action) -> {
            reductions.incrementAndGet();
            return reduce(app, action);
        };
        this.store =
                options.apply(Store.builder(EMPTY, counting).plugin(history)).build();
    }

    static TimeTravel.Builder<App, Action> options() {
        return TimeTravel.builder(App.class, Action.class);
    }

    static Todos keeping(int actions) {
        return new Todos(options().maxSize(actions).build(), builder -> builder);
    }

    static App reduce(App app, Action action) {
        if (action instanceof Add add) {
            return new App(app.todos.append(new Todo(app.nextId, add.text, false)), app.nextId + 1, app.filter);
        }
        if (action instanceof Toggle toggle) {
            Vector<Todo> todos =
                    app.todos.map(todo -> todo.id == toggle.id ? new Todo(todo.id, todo.text, !todo.done) : todo);
            return new App(todos, app.nextId, app.filter);
        }
        if (action instanceof Remove remove) {
            Todo doomed = app.todos.find(todo -> todo.id == remove.id).get();
            return new App(app.todos.remove(doomed), app.nextId, app.filter);
        }
        return new App(app.todos, app.nextId, ((Filter) action).filter);
    }

    Todos add(String... texts) {
        Arrays.stream(texts).forEach(text -> store.dispatch(new Add(text)));
        return this;
    }

    List<String> shown() {
        return store.state().texts();
    }

    List<Long> ids() {
        return history.snapshot().entries().stream()
                .map(HistorySnapshot.Entry::id)
                .toList();
    }

    static Path export(String name) {
        return Path.of("src/test/resources/exports", name);
    }

    static JsonNode json(String text) {
        return JsonText.parse(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        store.close();
    }
}
