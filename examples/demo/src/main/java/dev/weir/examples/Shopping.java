package dev.weir.examples;

import static dev.weir.selectors.Selectors.createSelector;

import dev.weir.store.Reducers;
import dev.weir.store.Store;
import io.vavr.collection.Vector;

public class Shopping {
    record App(Vector<String> items, String query) {}

    sealed interface Action {}

    record Add(String item) implements Action {}

    record Search(String text) implements Action {}

    public static void main(String[] args) {
        var reducer = Reducers.handlers(App.class, Action.class)
                .on(Add.class, App::items, (items, add) -> items.append(add.item()))
                .on(Search.class, App::query, (old, search) -> search.text());
        var matches = createSelector(App::items, App::query, (items, text) -> items.count(i -> i.contains(text)));

        try (Store<App, Action> store = Store.create(new App(Vector.of("milk"), ""), reducer)) {
            store.select(matches).subscribe(System.out::println); // 1
            store.dispatch(new Add("tea")); // 2
            store.dispatch(new Search("mi")); // 1
            store.dispatch(new Add("bread")); // still 1, so nothing is printed
        }
    }
}
