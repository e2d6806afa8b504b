package dev.weir.examples.swing;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.swing.SwingBinder;
import java.awt.BorderLayout;
import java.util.Comparator;
import javax.swing.*;

public class SwingScores {
    record Player(String name, int score) {}

    record App(Entities<String, Player> players, String draft) {}

    sealed interface Event {}

    record Typed(String text) implements Event {}

    record Save(Player player) implements Event {}

    public static void main(String[] args) {
        var reducer = Reducers.handlers(App.class, Event.class)
                .on(Typed.class, App::draft, (old, typed) -> typed.text())
                .on(
                        Save.class,
                        (app, save) -> new App(app.players().put(save.player().name(), save.player()), ""));
        Store<App, Event> store = Store.create(new App(Entities.empty(), ""), reducer);
        var ranking = selectEntities(App::players).sortedBy(Comparator.comparingInt(player -> -player.score()));

        SwingUtilities.invokeLater(() -> {
            JFrame frame = new JFrame();
            JTextField name = new JTextField();
            JTable table = new JTable();

            SwingBinder<App, Event> ui = SwingBinder.of(frame, store);
            ui.bind(app -> "Players: " + app.players().size(), frame::setTitle);
            ui.bindText(name, App::draft, Typed::new);
            Action add = ui.action(
                    "Add",
                    () -> new Save(new Player(name.getText(), 0)),
                    app -> !app.draft().isBlank());
            name.addActionListener(add);
            ui.bindTable(table, ranking, Player::name)
                    .column("Name", String.class, Player::name)
                    .column(
                            "Score",
                            Integer.class,
                            Player::score,
                            (player, score) ->
                                    ui.dispatch(new Save(new Player(player.name(), score == null ? 0 : score))));

            frame.add(name, BorderLayout.NORTH);
            frame.add(new JScrollPane(table));
            frame.add(new JButton(add), BorderLayout.SOUTH);
            frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
            frame.pack();
            frame.setVisible(true);
        });
    }
}
