package dev.weir.store;

import static dev.weir.store.Reducers.combine;
import static dev.weir.store.Reducers.handlers;
import static dev.weir.store.Reducers.keep;
import static dev.weir.store.Reducers.slice;
import static dev.weir.store.Reducers.undoable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class SlicesTest {
    sealed interface Action {}

    sealed interface Edit extends Action {
        String text();
    }

    record Type(String text) implements Edit {}

    record Paste(String text) implements Edit {}

    record Shift(int by) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    record Range(int from, int to) {
        Range {
            if (from > to) {
                throw new IllegalArgumentException("backwards");
            }
        }
    }

    record App(Undoable<String> text, Range range, int edits) {}

    private static final App START = new App(Undoable.of(""), new Range(0, 1), 0);

    private static final Handlers<String, Action> TEXT = handlers(String.class, Action.class)
            .onAny(List.of(Type.class, Paste.class), (text, edit) -> text + edit.text());
    private static final Handlers<Integer, Action> BOUND =
            handlers(Integer.class, Action.class).on(Shift.class, (bound, shift) -> bound + shift.by());

    private static final Handlers<App, Action> APP = handlers(App.class, Action.class)
            .slice(Lens.of(App::range).then(Range::from), BOUND)
            .slice(App::text, undoable(TEXT, Undo.class, Redo.class))
            .slice(Lens.of(App::range).then(Range::to), BOUND);

    @Test
    void eachSliceGetsEveryActionAndTheRestKeepsItsInstance() {
        App typed = APP.reduce(APP.reduce(START, new Type("a")), new Paste("b"));

        assertThat(typed.text.present()).isEqualTo("ab");
        assertThat(typed.range).isSameAs(START.range);
        assertThat(APP.reduce(typed, new Shift(0))).isSameAs(typed);
    }

    @Test
    void aConstructorSeesAllChangesOfAnActionTogether() {
        var range =
                handlers(Range.class, Action.class).slice(Range::from, BOUND).slice(Range::to, BOUND);

        assertThat(range.reduce(START.range, new Shift(5))).isEqualTo(new Range(5, 6));
        assertThat(APP.reduce(START, new Shift(5)).range).isEqualTo(new Range(5, 6));
    }

    @Test
    void theHandlerRunsAfterTheSlices() {
        var counting = APP.on(Type.class, (app, type) -> Lens.of(App::edits).set(app, app.text.undoSteps()));

        assertThat(counting.reduce(START, new Type("a")).edits).isEqualTo(1);
    }

    @Test
    void aHandlerCanTakeOnePart() {
        var counting = handlers(App.class, Action.class)
                .on(Edit.class, App::edits, (edits, edit) -> edits + edit.text().length());

        assertThat(counting.reduce(START, new Paste("abc")).edits).isEqualTo(3);
        assertThat(counting.reduce(START, new Paste(""))).isSameAs(START);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> counting.onAny(List.of(Shift.class, Paste.class), (app, any) -> app))
                .withMessageContaining("Paste would never run");
    }

    @Test
    void exhaustiveSeesIntoSlicesAndThroughUndo() {
        assertThat(APP.exhaustive()).isSameAs(APP);
        assertThatIllegalStateException()
                .isThrownBy(() -> handlers(App.class, Action.class)
                        .slice(App::text, undoable(TEXT, Undo.class, Redo.class))
                        .slice(App::edits, (edits, action) -> edits)
                        .exhaustive())
                .withMessageContaining("no handler for Shift.");
    }

    @Test
    void aClassGivenToAPartIsHandledOnlyAsFarAsThatReducerGoes() {
        record Note(String text) {}
        var typing = handlers(String.class, Edit.class).on(Type.class, (text, type) -> type.text());

        assertThatIllegalStateException()
                .isThrownBy(() -> handlers(Note.class, Edit.class)
                        .on(Edit.class, Note::text, typing)
                        .exhaustive())
                .withMessageContaining("no handler for Paste.");
    }

    @Test
    void overlappingSlicesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APP.slice(App::range, (range, action) -> range))
                .withMessageContaining("/range overlaps /range/from");
    }

    @Test
    void aSliceThatReturnsNullIsNamed() {
        assertThatNullPointerException()
                .isThrownBy(() -> APP.slice(App::edits, (edits, action) -> null).reduce(START, new Undo()))
                .withMessageContaining("the reducer of /edits returned null");
    }

    @Test
    void combineNoticesSwappedSlices() {
        record Pair(int left, int right) {}
        Reducer<Pair, Action> swapped = combine(Pair::new, slice(Pair::right, BOUND), keep(Pair::left));

        assertThatIllegalStateException()
                .isThrownBy(() -> swapped.reduce(new Pair(0, 0), new Shift(1)))
                .withMessageContaining("constructor's order");
    }

    @Test
    void combineLetsAConstructorPutItsValuesInOrder() {
        Reducer<Range, Action> sorting = combine(
                (Integer one, Integer other) -> new Range(Math.min(one, other), Math.max(one, other)),
                slice(Range::from, BOUND),
                keep(Range::to));

        assertThat(sorting.reduce(START.range, new Shift(5))).isEqualTo(new Range(1, 5));
    }

    @Test
    void exhaustiveSeesThroughAChainAndCountsTheClassesOfUndo() {
        var app = handlers(App.class, Action.class);
        var history = undoable(TEXT, Undo.class, Redo.class);

        assertThat(app.slice(App::text, history)
                        .slice(App::edits, BOUND.andThen((edits, action) -> edits))
                        .exhaustive())
                .isNotNull();
        assertThat(app.slice(App::text, history.endGroupOn(Shift.class)).exhaustive())
                .isNotNull();
        assertThat(app.slice(App::text, history.clearOn(Shift.class)).exhaustive())
                .isNotNull();
        assertThatIllegalStateException()
                .isThrownBy(app.slice(App::text, history.ignoring(Shift.class))::exhaustive)
                .withMessageContaining("no handler for Shift.");
    }

    @Test
    void aMistakeNamesTheMethodThatWasCalled() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APP.slice((App app) -> app.edits, BOUND))
                .withMessageStartingWith("Handlers.slice:");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APP.on(Shift.class, (App app) -> app.edits, BOUND))
                .withMessageStartingWith("Handlers.on:");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APP.onAny(List.of(), (app, action) -> app))
                .withMessageStartingWith("Handlers.onAny:");
    }

    private static Reducer<Range, Action> byWithers(BiFunction<Integer, Integer, Range> constructor) {
        return handlers(Range.class, Action.class)
                .slice(Lens.of(Range::from, (Range range, Integer from) -> constructor.apply(from, range.to)), BOUND)
                .slice(Lens.of(Range::to, (Range range, Integer to) -> constructor.apply(range.from, to)), BOUND);
    }

    @Test
    void withersGetPastAConstructorThatRefusesClampsOrSortsHalfOfAChange() {
        List<BiFunction<Integer, Integer, Range>> constructors = List.of(
                Range::new,
                (from, to) -> new Range(Math.min(from, to), to),
                (from, to) -> new Range(from, Math.max(from, to)),
                (from, to) -> new Range(Math.min(from, to), Math.max(from, to)));

        for (BiFunction<Integer, Integer, Range> constructor : constructors) {
            assertThat(byWithers(constructor).reduce(START.range, new Shift(5))).isEqualTo(new Range(5, 6));
            assertThat(byWithers(constructor).reduce(START.range, new Shift(-5)))
                    .isEqualTo(new Range(-5, -4));
        }
    }

    @Test
    void whatAConstructorClampsOrRefusesForGoodStaysSoWithWithers() {
        assertThat(byWithers((from, to) -> new Range(Math.min(from, 3), Math.min(to, 3)))
                        .reduce(START.range, new Shift(5)))
                .isEqualTo(new Range(3, 3));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byWithers((from, to) -> new Range(from, Math.min(to, 3)))
                        .reduce(START.range, new Shift(5)))
                .withMessage("backwards");
    }

    @Test
    void aWitherThatOverlapsIsRefusedAsSoonAsItShows() {
        Lens<Range, Integer> to = Lens.of(Range::to, (Range range, Integer value) -> new Range(range.from, value));
        var twice = handlers(Range.class, Action.class).slice(to, BOUND).slice(Range::to, (old, action) -> old + 1);

        assertThatIllegalStateException()
                .isThrownBy(() -> twice.reduce(START.range, new Shift(5)))
                .withMessageContaining("undo each other's changes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> handlers(App.class, Action.class)
                        .slice(App::range, (range, action) -> range)
                        .slice(Lens.of(App::range).then(to), BOUND))
                .withMessageContaining("/range/? overlaps /range");
    }
}
