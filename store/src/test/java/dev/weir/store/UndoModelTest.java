package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All options of undo together. Each action that reaches the inner reducer appends itself to a text. */
class UndoModelTest {
    private static final int MAX_STEPS = 4;

    private static final UndoReducer<String, Object> EDITOR = Reducers.undoable(
                    UndoModelTest::append, "undo"::equals, "redo"::equals)
            .maxSize(MAX_STEPS)
            .jumpOn(Integer.class, steps -> steps)
            .groupBy(action -> Option.when(action.equals("g"), "drag"))
            .endGroupOn("drop"::equals)
            .ignoring("i"::equals)
            .applyingToPresentOnly("~"::equals)
            .applyingToAllSteps("!"::equals)
            .clearOn("c"::equals);

    private static String append(String text, Object action) {
        if (action.equals("!") && text.isEmpty()) {
            throw new IllegalStateException("There is nothing to stress.");
        }
        return action.equals("drop") ? text : text + action;
    }

    private static Undoable<String> after(Object... actions) {
        return Vector.of(actions).foldLeft(Undoable.of(""), EDITOR::reduce);
    }

    @Test
    void anActionThatChangesNothingEndsTheGroup() {
        assertThat(after("g", "g", "drop", "g", "g", "undo").present()).isEqualTo("gg");
        Undoable<String> dropped = after("g", "drop");
        assertThat(EDITOR.reduce(dropped, "drop")).isSameAs(dropped);
    }

    @Test
    void whatIsLeftOutIsNeverBroughtBack() {
        assertThat(after("a", "~", "b", "undo").present()).isEqualTo("a");
        assertThat(after("a", "~", "undo", "redo").present()).isEqualTo("a");
        assertThat(after("~").canUndo()).isFalse();
    }

    @Test
    void whatAppliesToAllStepsOutlastsUndoAndRedo() {
        assertThat(after("a", "b", "!", "undo").present()).isEqualTo("a!");
        assertThat(after("a", "b", "undo", "!", "redo").present()).isEqualTo("ab!");
        assertThat(after("a", "!", "undo").present()).isEmpty();
    }

    @Test
    void aJumpGoesAsFarAsThereAreSteps() {
        assertThat(after("a", "b", "d", -2).present()).isEqualTo("a");
        assertThat(after("a", "b", Integer.MIN_VALUE).present()).isEmpty();
        assertThat(after("a", "b", -2, Integer.MAX_VALUE).present()).isEqualTo("ab");
    }

    /** The values in one list, and a place in it. */
    private static final class Model {
        final List<String> values = new ArrayList<>(List.of(""));
        int at;
        String present = "";
        boolean dragging;

        void apply(Object action) {
            if (action instanceof Integer steps) {
                int to = Math.max(0, Math.min(values.size() - 1, at + steps));
                if (to != at) {
                    at = to;
                    present = values.get(at);
                    dragging = false;
                }
            } else {
                present = append(present, action);
                edit((String) action);
            }
            for (; at > MAX_STEPS; at--) {
                values.remove(0);
            }
        }

        private void edit(String action) {
            switch (action) {
                case "~" -> {}
                case "drop" -> dragging = false;
                case "i" -> values.set(at, values.get(at) + action);
                case "!" -> values.replaceAll(value -> value.isEmpty() ? value : value + action);
                default -> {
                    at = action.equals("c") ? 0 : action.equals("g") && dragging ? at : at + 1;
                    values.subList(at, values.size()).clear();
                    values.add(present);
                    dragging = action.equals("g");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void randomActionsAgreeWithAListOfValues(int seed) {
        List<Object> actions = List.of("a", "b", "g", "g", "drop", "i", "~", "~", "!", "c", -3, -1, -1, 0, 1, 2);
        Random random = new Random(seed);
        Model model = new Model();
        Undoable<String> state = Undoable.of("");
        for (int step = 0; step < 2_000; step++) {
            Object action = actions.get(random.nextInt(actions.size()));
            if (action.equals("!") && model.present.isEmpty()) {
                continue;
            }
            model.apply(action);
            state = EDITOR.reduce(state, action);

            assertThat(state.present()).isEqualTo(model.present);
            assertThat(state.past().take(state.undoSteps()))
                    .containsExactlyElementsOf(model.values.subList(0, model.at));
            assertThat(state.future())
                    .containsExactlyElementsOf(model.values.subList(model.at + 1, model.values.size()));
        }
    }
}
