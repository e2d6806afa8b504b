package dev.weir.swing;

import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;

@SuppressWarnings("serial") // A binding is not serialized.
final class DispatchingAction extends AbstractAction {
    private final Runnable press;

    /** Brings up to date whether this is enabled. */
    Runnable catchUp = () -> {};

    DispatchingAction(String name, Runnable press) {
        super(name);
        this.press = press;
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        press.run();
    }
}
