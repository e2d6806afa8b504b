package dev.weir.examples.javafx;

import dev.weir.examples.javafx.FxScores.Player;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@DisabledIf(value = "java.awt.GraphicsEnvironment#isHeadless", disabledReason = "There is no display.")
class JavaFxPageTest {
    /** Does the step on the application thread, until it gives true. It fails after a minute. */
    private static void until(Callable<Boolean> step) {
        Mono.fromCallable(step)
                .subscribeOn(Schedulers.fromExecutor(Platform::runLater))
                .repeatWhen(tries -> tries.delayElements(Duration.ofMillis(5)))
                .filter(done -> done)
                .blockFirst(Duration.ofMinutes(1));
    }

    private static Stage stage() {
        return (Stage) Window.getWindows().get(0);
    }

    private static Node part(int index) {
        return stage().getScene().getRoot().getChildrenUnmodifiable().get(index);
    }

    @AfterEach
    void close() {
        Platform.exit();
    }

    @Test
    void thePagesProgramCountsAndRanks() {
        FxScores.main(new String[0]);

        for (String player : List.of("wren", "heron", "heron")) {
            until(() -> {
                ((TextField) part(0)).setText(player);
                return !part(2).isDisabled();
            });
            until(() -> {
                ((Button) part(2)).fire();
                return ((TextField) part(0)).getText().isEmpty();
            });
        }

        until(() -> ((TableView<?>) part(1)).getItems().equals(List.of(new Player("heron", 2), new Player("wren", 1))));
        until(() -> stage().getTitle().equals("Players: 2"));
    }
}
