package dev.weir.swing;

import dev.weir.store.ui.Command;
import java.awt.event.ActionEvent;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.AbstractAction;

@SuppressWarnings("serial") // A binding is not serialized.
final class DispatchingAction extends AbstractAction {
    Runnable beforeItsKey = () -> {};

    private Runnable press;

    DispatchingAction(String name, Runnable press) {
        super(name);
        this.press = press;
    }

    /** The function gets what enables the action. */
    static DispatchingAction enabledBy(String name, Function<Consumer<Boolean>, Command<?, ?>> bind) {
        DispatchingAction action = new DispatchingAction(name, () -> {});
        action.setEnabled(false);
        Command<?, ?> command = bind.apply(action::setEnabled);
        action.press = command::press;
        action.beforeItsKey = command::beforeItsKey;
        return action;
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        press.run();
    }
}
