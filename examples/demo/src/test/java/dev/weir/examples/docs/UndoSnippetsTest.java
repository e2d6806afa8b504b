package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class UndoSnippetsTest {
    record Shape(int x) {}

    record App(Undoable<Shape> shape, String tool) {}

    sealed interface Action {}

    record Drag(int by) implements Action {}

    record Drop() implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    record Jump(int steps) implements Action {}

    private static final Reducer<Shape, Action> SHAPE =
            Reducers.handlers(Shape.class, Action.class).on(Drag.class, Shape::x, (x, drag) -> x + drag.by());

    @Test
    void eachDragIsOneStep() {
        var history = Reducers.undoable(SHAPE, Undo.class, Redo.class)
                .groupBy(action -> Option.when(action instanceof Drag, "drag"))
                .endGroupOn(Drop.class)
                .jumpOn(Jump.class, Jump::steps);

        Store<App, Action> store = Store.create(
                new App(Undoable.of(new Shape(0)), "move"),
                Reducers.handlers(App.class, Action.class)
                        .slice(App::shape, history)
                        .exhaustive());
        Flux<Boolean> undoEnabled = store.select(Undoable.selectCanUndo(App::shape));

        store.dispatchAll(List.of(new Drag(1), new Drag(1), new Drop(), new Drag(5), new Drop(), new Undo()));
        assertThat(store.state().shape().present()).isEqualTo(new Shape(2));
        assertThat(undoEnabled.blockFirst()).isTrue();
    }
}
