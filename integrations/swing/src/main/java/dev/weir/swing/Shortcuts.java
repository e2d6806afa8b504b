package dev.weir.swing;

import dev.weir.store.ui.Session;
import java.awt.Container;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import javax.swing.MenuElement;

/** Finds the action that a key in a bound widget is meant for. Swing would drop the key if that still looked disabled. */
final class Shortcuts extends KeyAdapter {
    private static final KeyStroke ENTER = KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0);

    private Shortcuts() {}

    static void watch(Session<?, ?> session, JComponent widget) {
        session.listen(new Shortcuts(), widget::addKeyListener, widget::removeKeyListener);
    }

    @Override
    public void keyPressed(KeyEvent event) {
        if (!event.isConsumed() && event.getComponent() instanceof JComponent widget && widget.getRootPane() != null) {
            candidates(widget, KeyStroke.getKeyStrokeForEvent(event))
                    .filter(action -> action instanceof DispatchingAction || action.isEnabled())
                    .findFirst()
                    .ifPresent(action -> {
                        if (action instanceof DispatchingAction bound) {
                            bound.beforeItsKey.run();
                        }
                    });
        }
    }

    /** In the order in which Swing asks them. The root pane's own action for the enter key comes after its button. */
    private static Stream<Action> candidates(JComponent widget, KeyStroke key) {
        JRootPane root = widget.getRootPane();
        Stream<Action> around = Stream.<Container>iterate(widget, Objects::nonNull, Container::getParent)
                .flatMap(parent -> parent instanceof JComponent component
                        ? bound(component, JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, key)
                        : Stream.empty());
        Stream<Action> buttons = Stream.<AbstractButton>concat(
                        Stream.ofNullable(key.equals(ENTER) ? root.getDefaultButton() : null),
                        Stream.ofNullable(root.getJMenuBar()).flatMap(bar -> itemsWith(key, bar)))
                .flatMap(button -> Stream.ofNullable(button.getAction()));
        return Stream.of(
                        bound(widget, JComponent.WHEN_FOCUSED, key),
                        around,
                        buttons,
                        bound(root, JComponent.WHEN_IN_FOCUSED_WINDOW, key))
                .flatMap(actions -> actions);
    }

    private static Stream<Action> bound(JComponent component, int condition, KeyStroke key) {
        return Stream.ofNullable(component.getInputMap(condition).get(key))
                .flatMap(name -> Stream.ofNullable(component.getActionMap().get(name)));
    }

    private static Stream<JMenuItem> itemsWith(KeyStroke key, MenuElement menu) {
        return menu instanceof JMenuItem item && key.equals(item.getAccelerator())
                ? Stream.of(item)
                : Arrays.stream(menu.getSubElements())
                        .filter(part -> !(part instanceof JMenu inner) || inner.isEnabled())
                        .flatMap(part -> itemsWith(key, part));
    }
}
