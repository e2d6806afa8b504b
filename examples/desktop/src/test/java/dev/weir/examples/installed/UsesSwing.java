package dev.weir.examples.installed;

import dev.weir.store.Store;
import dev.weir.swing.SwingBinder;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.swing.JFrame;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Prints: the field shows WWW */
public final class UsesSwing {
    private UsesSwing() {}

    public static void main(String[] arguments) throws Exception {
        Robot robot = new Robot();
        Store<String, String> store =
                Store.create("", (old, typed) -> typed.length() > 3 ? old : typed.toUpperCase(Locale.ROOT));
        CompletableFuture<String> shown = new CompletableFuture<>();
        SwingUtilities.invokeAndWait(() -> {
            JFrame frame = new JFrame();
            JTextField field = new JTextField(20);
            SwingBinder<String, String> ui = SwingBinder.of(frame, store);
            ui.bindText(field, text -> text, text -> text);
            frame.add(field);
            frame.pack();
            frame.setVisible(true);
            // Keys are lost until the window has the focus, so it types until three have come.
            new Timer(50, tick -> {
                        if (field.getText().equals("WWW")) {
                            shown.complete(field.getText());
                        } else {
                            field.requestFocus();
                            robot.keyPress(KeyEvent.VK_W);
                            robot.keyRelease(KeyEvent.VK_W);
                        }
                    })
                    .start();
        });
        System.out.println("the field shows "
                + shown.completeOnTimeout("no key", 60, TimeUnit.SECONDS).join());
        System.exit(0);
    }
}
