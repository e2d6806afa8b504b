package dev.weir.store;

import static dev.weir.store.Reducers.combine;
import static dev.weir.store.Reducers.slice;
import static dev.weir.store.Reducers.undoable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.testing.Garbage;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UndoTest {
    private final UndoReducer<String, String> editor = undoable(
            (String text, String action) -> action.equals("noop") ? text : text + action,
            "undo"::equals,
            "redo"::equals);

    private static Undoable<String> after(Reducer<Undoable<String>, String> reducer, String actions) {
        return Vector.of(actions.split(" ")).foldLeft(Undoable.of(""), reducer::reduce);
    }

    @Test
    void stepsAreUndoneAndRedoneAndANewOneClearsTheFuture() {
        assertThat(after(editor, "a b c undo undo").present()).isEqualTo("a");
        assertThat(after(editor, "a b c undo undo redo").present()).isEqualTo("ab");
        assertThat(after(editor, "a b undo x redo").present()).isEqualTo("ax");
    }

    @Test
    void whatChangesNothingKeepsTheInstanceAndMakesNoStep() {
        Undoable<String> fresh = Undoable.of("text");
        assertThat(Stream.of("undo", "redo", "noop").map(action -> editor.reduce(fresh, action)))
                .allSatisfy(state -> assertThat(state).isSameAs(fresh));
        assertThat(after(editor, "a undo noop redo").present()).isEqualTo("a");
    }

    @Test
    void theHistoryIsBoundedAndLetsOldValuesGo() {
        assertThat(after(editor.maxSize(2), "a b c d undo undo undo").present()).isEqualTo("ab");
        Undoable<String> state = Undoable.of(new String("first"));
        var first = new WeakReference<>(state.present());
        for (int i = 0; i < 101; i++) {
            state = editor.reduce(state, "x");
        }
        Garbage.assertCollected(first);
        assertThat(state.past()).hasSize(100);
        assertThatIllegalArgumentException().isThrownBy(() -> editor.maxSize(0));
    }

    @Test
    void anIgnoredActionMakesNoStepAndKeepsTheFuture() {
        var reducer = editor.ignoring("~"::equals);
        assertThat(after(reducer, "~").canUndo()).isFalse();
        assertThat(after(reducer, "a ~ b undo").present()).isEqualTo("a~");
        assertThat(after(reducer, "a undo ~").canRedo()).isTrue();
    }

    @Test
    void aRunOfOneGroupIsOneStepUntilSomethingBreaksIt() {
        var typing = editor.groupBy(key -> Option.when(Character.isLetter(key.charAt(0)), "word"));
        assertThat(after(typing, "a b . c d").past()).containsExactly("", "ab", "ab.");
        assertThat(after(typing, "a b undo redo c undo").present()).isEqualTo("ab");
    }

    @Test
    void aClearingActionAppliesAndForgetsTheHistory() {
        var reducer = editor.clearOn("!"::equals);
        assertThat(after(reducer, "a b undo !")).isEqualTo(Undoable.of("a!"));
        assertThat(after(reducer, "!")).isEqualTo(Undoable.of("!"));
    }

    @Test
    void aSecondPredicateAddsToTheFirst() {
        assertThat(after(editor.ignoring("~"::equals).ignoring("^"::equals), "~ ^")
                        .canUndo())
                .isFalse();
        assertThat(after(editor.clearOn("!"::equals).clearOn("?"::equals), "a !")
                        .canUndo())
                .isFalse();
    }

    record App(Undoable<String> text, int actions) {}

    @Test
    void oneSliceHasItsOwnHistoryAndSelectorsForTheButtons() {
        Store<App, String> store = Store.create(
                new App(Undoable.of(""), 0),
                combine(
                        App::new,
                        slice(App::text, editor),
                        slice(App::actions, (Integer count, String action) -> count + 1)));
        List<Boolean> canUndo = Fixtures.record(store.select(Undoable.selectCanUndo(App::text)));
        List<Boolean> canRedo = Fixtures.record(store.select(Undoable.selectCanRedo(App::text)));
        List.of("a", "b", "undo", "undo").forEach(store::dispatch);
        assertThat(canUndo).containsExactly(false, true, false);
        assertThat(canRedo).containsExactly(false, true);
        assertThat(store.state().actions()).isEqualTo(4);
    }

    @Test
    void eachOptionTakesAClassInPlaceOfAPredicate() {
        UndoReducer<String, Object> plain = undoable(
                        (String text, Object action) -> text + action, "undo"::equals, "redo"::equals)
                .groupBy(action -> Option.when(action.equals("d"), "drag"));
        Predicate<Object> isNumber = Integer.class::isInstance;
        Function<UndoReducer<String, Object>, Object> outcome = reducer ->
                Vector.<Object>of("a", "d", 1, "d", "b", 2, "undo").scanLeft(Undoable.of(""), reducer::reduce);

        assertThat(Stream.of(
                                plain.ignoring(Integer.class),
                                plain.applyingToPresentOnly(Integer.class),
                                plain.applyingToAllSteps(Integer.class),
                                plain.clearOn(Integer.class),
                                plain.endGroupOn(String.class))
                        .map(outcome))
                .doesNotHaveDuplicates()
                .isEqualTo(Stream.of(
                                plain.ignoring(isNumber),
                                plain.applyingToPresentOnly(isNumber),
                                plain.applyingToAllSteps(isNumber),
                                plain.clearOn(isNumber),
                                plain.endGroupOn(isNumber.negate()))
                        .map(outcome)
                        .toList());
    }
}
