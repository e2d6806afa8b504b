package dev.weir.examples.desktop;

import dev.weir.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** The manual's JavaFX binding, in a real window. */
@org.junit.jupiter.api.condition.DisabledIf("java.awt.GraphicsEnvironment#isHeadless")
class JavaFxTest {
    private static void bind(Store<App, Action> store, Stage stage, Label label, Button undo) {
        Scheduler fx = Schedulers.fromExecutor(Platform::runLater);

        Disposable bindings = Disposables.composite(
                store.select(App::search, fx).subscribe(label::setText),
                store.select(app -> !app.pins().canUndo(), fx).subscribe(undo::setDisable));
        undo.setOnAction(event -> store.dispatch(new Action.Undo()));
        stage.setOnHidden(event -> bindings.dispose());
    }

    @Test
    void valuesArriveOnItsThreadAndAButtonDispatches() {
        Store<App, Action> store = Store.create(App.EMPTY, Updates.REDUCER);
        Sinks.Many<String> seen = Sinks.many().unicast().onBackpressureBuffer();
        Button[] undo = new Button[1];
        Platform.startup(() -> {
            Label label = new Label("unbound");
            undo[0] = new Button("Undo");
            label.textProperty()
                    .addListener(
                            (text, old, now) -> seen.tryEmitNext("'" + now + "' " + Platform.isFxApplicationThread()));
            undo[0].disableProperty().addListener((flag, old, now) -> seen.tryEmitNext("disabled " + now));
            Stage stage = new Stage();
            stage.setScene(new Scene(new VBox(label, undo[0])));
            stage.show();
            bind(store, stage, label, undo[0]);
        });

        StepVerifier.create(seen.asFlux().publishOn(Schedulers.single()))
                .expectNext("'' true", "disabled true")
                .then(() -> store.dispatch(new Action.Search("film")))
                .expectNext("'film' true")
                .then(() -> store.dispatch(new Action.TogglePin(new App.Pin(Path.of("a"), "a", 1))))
                .expectNext("disabled false")
                .then(() -> Platform.runLater(undo[0]::fire))
                .expectNext("disabled true")
                .thenCancel()
                .verify(Duration.ofSeconds(60));
        Platform.exit();
    }
}
