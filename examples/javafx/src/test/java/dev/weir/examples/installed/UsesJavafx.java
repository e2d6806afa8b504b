package dev.weir.examples.installed;

import dev.weir.javafx.FxBinder;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.Locale;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.robot.Robot;
import javafx.stage.Stage;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Prints: the field shows WWW */
public final class UsesJavafx {
    private UsesJavafx() {}

    public static void main(String[] arguments) {
        Store<String, String> store =
                Store.create("", (old, typed) -> typed.length() > 3 ? old : typed.toUpperCase(Locale.ROOT));
        Sinks.One<TextField> opened = Sinks.one();
        Platform.startup(() -> {
            TextField field = new TextField();
            FxBinder.of(field, store).bindText(field, text -> text, text -> text);
            Stage stage = new Stage();
            stage.setScene(new Scene(field));
            stage.show();
            field.requestFocus();
            opened.tryEmitValue(field);
        });
        // Keys are lost until the window has the focus, so it types until three have come.
        try {
            TextField field = opened.asMono().block(Duration.ofMinutes(1));
            String shown = Flux.interval(Duration.ofMillis(50))
                    .onBackpressureDrop()
                    .publishOn(Schedulers.fromExecutor(Platform::runLater), 1)
                    .doOnNext(tick -> {
                        field.getScene().getWindow().requestFocus();
                        new Robot().keyType(KeyCode.W);
                    })
                    .map(tick -> field.getText())
                    .filter("WWW"::equals)
                    .blockFirst(Duration.ofMinutes(1));
            System.out.println("the field shows " + shown);
        } finally {
            Platform.exit();
        }
    }
}
