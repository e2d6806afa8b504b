package dev.weir.examples.javafx;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.javafx.FxBinder;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import java.util.Comparator;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Scene;
import javafx.scene.control.*;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

public class FxScores {
    record Player(String name, int score) {}

    record App(Entities<String, Player> players, String draft) {}

    sealed interface Event {}

    record Typed(String text) implements Event {}

    record Score(String name) implements Event {}

    public static void main(String[] args) {
        var reducer = Reducers.handlers(App.class, Event.class)
                .on(Typed.class, App::draft, (old, typed) -> typed.text())
                .on(
                        Score.class,
                        (app, score) -> new App(
                                app.players()
                                        .upsert(
                                                score.name(),
                                                new Player(score.name(), 1),
                                                (old, one) -> new Player(old.name(), old.score() + 1)),
                                ""));
        Store<App, Event> store = Store.create(new App(Entities.empty(), ""), reducer);
        var ranking = selectEntities(App::players).sortedBy(Comparator.comparingInt(player -> -player.score()));

        Platform.startup(() -> {
            Stage stage = new Stage();
            TextField name = new TextField();
            Button score = new Button("Score");

            TableView<Player> table = new TableView<>();
            TableColumn<Player, String> column = new TableColumn<>("Player");
            column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(
                    cell.getValue().name() + ": " + cell.getValue().score()));
            table.getColumns().add(column);
            VBox root = new VBox(name, table, score);

            FxBinder<App, Event> ui = FxBinder.of(root, store);
            stage.titleProperty()
                    .bind(ui.property(app -> "Players: " + app.players().size()));
            ui.bindText(name, App::draft, Typed::new);
            ui.bindAction(
                    score, () -> new Score(name.getText()), app -> !app.draft().isBlank());
            ui.bindTable(table, ranking, Player::name);

            stage.setScene(new Scene(root));
            stage.show();
        });
    }
}
