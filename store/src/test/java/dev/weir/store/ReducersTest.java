package dev.weir.store;

import static dev.weir.store.Reducers.combine;
import static dev.weir.store.Reducers.handlers;
import static dev.weir.store.Reducers.keep;
import static dev.weir.store.Reducers.slice;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReducersTest {
    sealed interface Action {}

    sealed interface Edit extends Action {}

    record Add(String title) implements Edit {}

    record Clear() implements Edit {}

    record Search(String text) implements Action {}

    record App(Vector<String> todos, String query, long edits) {}

    private static final App START = new App(Vector.of("milk"), "", 1_000);

    private final Handlers<Vector<String>, Action> todos = Reducers.<Vector<String>, Action>handlers(Action.class)
            .on(Add.class, (list, add) -> list.append(add.title()));
    private final Handlers<String, Action> query =
            handlers(String.class, Action.class).on(Search.class, (text, search) -> search.text());

    @Test
    void handlersPickByClassAndIgnoreTheRest() {
        assertThat(todos.reduce(START.todos(), new Add("tea"))).containsExactly("milk", "tea");
        assertThat(todos.reduce(START.todos(), new Search("x"))).isSameAs(START.todos());
    }

    @Test
    void theFirstMatchingHandlerWinsAndAShadowedOneIsRefused() {
        var named = handlers(String.class, Action.class)
                .on(Add.class, (state, add) -> "add")
                .on(Edit.class, (state, edit) -> "edit");
        assertThat(named.reduce("", new Add("x"))).isEqualTo("add");
        assertThat(named.reduce("", new Clear())).isEqualTo("edit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> named.on(Clear.class, (state, clear) -> "never"))
                .withMessageContainingAll("Clear", "Edit");
    }

    @Test
    void exhaustiveNamesTheActionsWithoutAHandler() {
        assertThatIllegalStateException().isThrownBy(query::exhaustive).withMessageContaining("for Add, Clear.");
        assertThatCode(query.on(Edit.class, (text, edit) -> text)::exhaustive).doesNotThrowAnyException();
    }

    @Test
    void combinedSlicesKeepTheRootAndUntouchedPartsTheSameInstance() {
        Reducer<App, Action> reducer =
                combine(App::new, slice(App::todos, todos), slice(App::query, query), keep(App::edits));
        assertThat(reducer.reduce(START, new Clear())).isSameAs(START);
        assertThat(reducer.reduce(START, new Search(new String("")))).isSameAs(START);

        App searched = reducer.reduce(START, new Search("m"));
        assertThat(searched).isEqualTo(new App(START.todos(), "m", 1_000));
        assertThat(searched.todos()).isSameAs(START.todos());
    }

    @Test
    void everyArityKeepsItsSlicesInOrder() {
        List<Slice<List<Integer>, Integer, Integer>> s = IntStream.range(0, 8)
                .mapToObj(i -> Reducers.<List<Integer>, Integer, Integer>slice(list -> list.get(i), Integer::sum))
                .toList();
        List<Reducer<List<Integer>, Integer>> reducers = List.of(
                combine(List::of, s.get(0), s.get(1)),
                combine(List::of, s.get(0), s.get(1), s.get(2)),
                combine(List::of, s.get(0), s.get(1), s.get(2), s.get(3)),
                combine(List::of, s.get(0), s.get(1), s.get(2), s.get(3), s.get(4)),
                combine(List::of, s.get(0), s.get(1), s.get(2), s.get(3), s.get(4), s.get(5)),
                combine(List::of, s.get(0), s.get(1), s.get(2), s.get(3), s.get(4), s.get(5), s.get(6)),
                combine(List::of, s.get(0), s.get(1), s.get(2), s.get(3), s.get(4), s.get(5), s.get(6), s.get(7)));
        for (int i = 0; i < reducers.size(); i++) {
            assertThat(reducers.get(i).reduce(Fixtures.upTo(7), 1))
                    .isEqualTo(Fixtures.upTo(i + 2).subList(1, i + 3));
        }
    }

    @Test
    void aSliceThatBecomesNullIsNamed() {
        Reducer<App, Action> reducer = combine(
                App::new, keep(App::todos), slice(App::query, (String text, Action action) -> null), keep(App::edits));
        assertThatThrownBy(() -> reducer.reduce(START, new Clear())).hasMessageContainingAll("slice 2", "Clear");
    }

    @Test
    void oneSliceWithAWitherChainsWithOtherReducers() {
        Reducer<App, Action> searching = Reducers.<App, String, Action>slice(App::query, query)
                .writtenBy((app, text) -> new App(app.todos(), text, app.edits()));
        assertThat(searching.reduce(START, new Clear())).isSameAs(START);
        Reducer<App, Action> counting = searching.andThen(
                (app, action) -> new App(app.todos(), app.query(), app.query().length()));
        assertThat(counting.reduce(START, new Search("tea"))).isEqualTo(new App(START.todos(), "tea", 3));
    }
}
