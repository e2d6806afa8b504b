package dev.weir.examples.docs;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import java.util.List;

/** The application that the manual's snippets are about. */
final class Todos {
    private Todos() {}

    record Todo(long id, String title, int minutes, boolean done) {}

    record App(Entities<Long, Todo> todos, String query) {}

    sealed interface Action {}

    record Save(Todo todo) implements Action {}

    record Search(String text) implements Action {}

    static final Todo MILK = new Todo(1, "milk", 10, false);
    static final Todo TEA = new Todo(2, "tea", 5, true);
    static final App START = new App(Entities.of(List.of(MILK, TEA), Todo::id), "");

    static final Reducer<App, Action> REDUCER = Reducers.handlers(App.class, Action.class)
            .on(Save.class, App::todos, (todos, save) -> todos.put(save.todo().id(), save.todo()))
            .on(Search.class, App::query, (old, search) -> search.text())
            .exhaustive();

    static App reduce(App app, Action action) {
        return REDUCER.reduce(app, action);
    }
}
