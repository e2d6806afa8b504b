package dev.weir.javafx;

import dev.weir.store.ui.Command;
import dev.weir.store.ui.Session;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/**
 * Tells a command of its key, which JavaFX would drop if the control still looked disabled. The owner hears the keys
 * that no control within it has used, just before the scene's accelerators do.
 */
record Shortcuts(Session<?, ?> session, Node owner) {
    private static final KeyCombination ENTER = new KeyCodeCombination(KeyCode.ENTER);

    void add(ButtonBase button, Command<?, ?> command) {
        if (button instanceof Button plain) {
            add(key -> plain.isDefaultButton() && ENTER.match(key) && isOffered(plain), command);
        }
    }

    void add(MenuItem item, Command<?, ?> command) {
        add(key -> item.getAccelerator() != null && item.getAccelerator().match(key) && isOffered(item), command);
    }

    private void add(Predicate<KeyEvent> isItsKey, Command<?, ?> command) {
        session.<EventHandler<KeyEvent>>listen(
                key -> {
                    if (!key.isConsumed() && isItsKey.test(key)) {
                        command.beforeItsKey();
                    }
                },
                handler -> owner.addEventHandler(KeyEvent.KEY_PRESSED, handler),
                handler -> owner.removeEventHandler(KeyEvent.KEY_PRESSED, handler));
    }

    private boolean isOffered(Button button) {
        return Objects.equals(button.getScene(), owner.getScene())
                && View.withParents(button).allMatch(Node::isVisible)
                && (button.getParent() == null || !button.getParent().isDisabled());
    }

    private static boolean isOffered(MenuItem item) {
        return Stream.iterate(item.getParentMenu(), Objects::nonNull, MenuItem::getParentMenu)
                .noneMatch(MenuItem::isDisable);
    }
}
