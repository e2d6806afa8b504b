package dev.weir.swing;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.store.ui.Command;
import dev.weir.store.ui.Editor;
import dev.weir.store.ui.Field;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import dev.weir.store.ui.Toolkit;
import java.awt.Component;
import java.awt.event.ActionListener;
import java.awt.event.HierarchyEvent;
import java.awt.event.HierarchyListener;
import java.awt.event.ItemListener;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.JComboBox;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Binds the widgets of a window, or of a part of one, to a store.
 *
 * <pre>{@code
 * SwingBinder<App, Event> ui = SwingBinder.of(frame, store);
 * ui.bind(App::status, label::setText);
 * ui.bindText(search, App::query, Search::new);
 * JButton undo = new JButton(ui.action("Undo", Undo::new, App::canUndo));
 * }</pre>
 *
 * <p>A binding shows the current value before its method returns. After that it shows the newest value, at most once in
 * 16 ms. The bindings stop when the owner's window is disposed of, or the owner is taken out of it, and go on if it gets
 * a window again. When the store closes, the widgets keep their last values.
 *
 * <p>Call every method but {@link #dispose} on the event dispatch thread. The functions that take or read a widget, or
 * make an action, run there. A selector runs there for a binding's first value, and when its own widget is used;
 * otherwise on another thread, as a key function may. The event dispatch thread never delivers for a store, even one without
 * {@code deliverOn}. What any of these functions or a dispatch throws goes to {@link #onError}, and the binding lives on.
 *
 * @param <S> the state
 * @param <A> the actions
 */
public final class SwingBinder<S, A> implements Disposable {
    private static final Toolkit SWING = new Toolkit(
            "SwingBinder",
            "SwingUtilities.invokeLater",
            SwingUtilities::invokeLater,
            SwingUtilities::isEventDispatchThread);

    private final Session<S, A> session;

    private SwingBinder(Component owner, Session<S, A> session) {
        this.session = session;
        session.check("of", owner);
        session.<HierarchyListener>listen(
                event -> {
                    if ((event.getChangeFlags() & HierarchyEvent.DISPLAYABILITY_CHANGED) != 0) {
                        session.setRunning(owner.isDisplayable());
                    }
                },
                owner::addHierarchyListener,
                owner::removeHierarchyListener);
    }

    /** A binder that lives with the owner: a window, or a component that need not be in one yet. */
    public static <S, A> SwingBinder<S, A> of(Component owner, Store<S, A> store) {
        return of(owner, store, Session.dispatcherOf(store));
    }

    /** A binder that only reads. */
    public static <S> SwingBinder<S, Void> of(Component owner, StoreView<S> view) {
        return of(owner, view, nothing -> Mono.empty());
    }

    /**
     * A binder that writes through a function, as for a store whose dispatch is asynchronous. The binder subscribes to
     * the function's result, which must complete once the view's state includes the action, or fail. Until then, an
     * edited widget keeps the user's value. The function must keep the actions in order. For a Kafka store it is
     * {@code of(frame, store, store::submit)}.
     */
    public static <S, A> SwingBinder<S, A> of(
            Component owner, StoreView<S> view, Function<? super A, ? extends Publisher<?>> dispatcher) {
        return new SwingBinder<>(owner, new Session<S, A>(SWING, view, dispatcher));
    }

    /** Passes the selector's values to the widget. */
    public <T> void bind(Function<? super S, ? extends T> selector, Consumer<? super T> widget) {
        session.check("bind", selector, widget);
        session.bind(selector, widget);
    }

    /**
     * Binds a text both ways. Each edit is one action, and an input method's composition is none until it ends. If the
     * reducer changes or refuses the text, the field follows, and the caret stays on its character. White space that the
     * reducer only trims stays while the field has the focus.
     */
    public void bindText(
            JTextComponent field, Function<? super S, String> selector, Function<? super String, ? extends A> action) {
        session.check("bindText", field, selector, action);
        DocumentEditor.bind(session, field, selector, action);
        Shortcuts.watch(session, field);
    }

    /** Binds a check box, a toggle or radio button, or a menu item with a check mark both ways. */
    public void bindSelected(
            AbstractButton button,
            Function<? super S, Boolean> selector,
            Function<? super Boolean, ? extends A> action) {
        session.check("bindSelected", button, selector, action);
        Field<Boolean> field = session.add(new Field<Boolean>(
                session, Editor.<Boolean>of(button::isSelected, button::setSelected), selector, action));
        session.<ItemListener>listen(event -> field.edited(), button::addItemListener, button::removeItemListener);
        session.<ActionListener>listen(
                event -> session.flush(), button::addActionListener, button::removeActionListener);
        Shortcuts.watch(session, button);
    }

    /** Binds the chosen item both ways. Null stands for none, in the selector's result and the action's argument. */
    public <T> void bindChoice(
            JComboBox<T> box,
            Function<? super S, ? extends @Nullable T> selector,
            Function<? super T, ? extends A> action) {
        session.check("bindChoice", box, selector, action);
        Choices.bind(session, box, selector, action);
    }

    /** The same, for a box whose items come from the state too. */
    public <T> void bindChoice(
            JComboBox<T> box,
            Function<? super S, ? extends List<? extends T>> items,
            Function<? super S, ? extends @Nullable T> selector,
            Function<? super T, ? extends A> action) {
        session.check("bindChoice", box, items, selector, action);
        box.setModel(session.add(new Choices<>(session, RowSource.<S, T>ofItems(items))).model);
        Choices.bind(session, box, selector, action);
    }

    /**
     * Binds any other widget both ways, such as a slider or a spinner.
     *
     * <pre>{@code
     * Runnable changed = ui.bindInput(slider::getValue, slider::setValue, App::zoom, Zoom::new);
     * slider.addChangeListener(event -> changed.run());
     * }</pre>
     *
     * @return what the widget's listener must run when its value may have changed
     */
    public <T> Runnable bindInput(
            Supplier<? extends T> read,
            Consumer<? super T> write,
            Function<? super S, ? extends T> selector,
            Function<? super T, ? extends A> action) {
        session.check("bindInput", read, write, selector, action);
        return session.add(new Field<T>(session, Editor.<T>of(read, write), selector, action))::edited;
    }

    /** An action for buttons, menu items and key bindings, which dispatches what the supplier gives. */
    public Action action(String name, Supplier<? extends A> action) {
        session.check("action", name, action);
        return new DispatchingAction(name, () -> session.dispatch(action));
    }

    /** The same, enabled by a selector. That is asked again at each press, so a double click cannot get ahead of it. */
    public Action action(String name, Supplier<? extends A> action, Function<? super S, Boolean> enabled) {
        session.check("action", name, action, enabled);
        return DispatchingAction.enabledBy(name, look -> new Command<>(session, action, enabled, look));
    }

    /**
     * Gives the table a model of a list, such as a sorted selector or a window. Add its columns to the result.
     *
     * @param key tells a row from all others, and stays the same when the row is edited. A key that comes twice is
     *     reported to {@link #onError}.
     */
    public <K, V> BoundTable<K, V> bindTable(
            JTable table, Function<? super S, ? extends List<? extends V>> rows, Function<? super V, ? extends K> key) {
        session.check("bindTable", table, rows, key);
        return new BoundTable<>(TableLink.bind(session, table, RowSource.<S, K, V>ofList("bindTable", rows, key)));
    }

    /** Gives the table a model of these rows, in their order. Add its columns to the result. */
    public <K, V> BoundTable<K, V> bindTable(JTable table, Function<? super S, ? extends Entities<K, V>> rows) {
        session.check("bindTable", table, rows);
        return new BoundTable<>(TableLink.bind(session, table, RowSource.<S, K, V>ofTable(rows)));
    }

    /**
     * Gives the list a model of a list, such as a sorted selector or a window.
     *
     * @param key tells a row from all others, and stays the same when the row is edited. A key that comes twice is
     *     reported to {@link #onError}.
     */
    public <K, V> BoundRows<K, V> bindList(
            JList<V> list,
            Function<? super S, ? extends List<? extends V>> rows,
            Function<? super V, ? extends K> key) {
        session.check("bindList", list, rows, key);
        return new BoundRows<>(ListLink.bind(session, list, RowSource.<S, K, V>ofList("bindList", rows, key)));
    }

    /** Gives the list a model of these rows, in their order. */
    public <K, V> BoundRows<K, V> bindList(JList<V> list, Function<? super S, ? extends Entities<K, V>> rows) {
        session.check("bindList", list, rows);
        return new BoundRows<>(ListLink.bind(session, list, RowSource.<S, K, V>ofTable(rows)));
    }

    /**
     * Binds the keys of the selected rows both ways. Only the user's choice is dispatched: a key stays in the state when
     * its row leaves the list.
     *
     * @param selector gives a set of keys, or an {@code Option} of one
     * @throws IllegalArgumentException if another binder made the rows
     */
    public <K> void bindSelection(
            BoundRows<K, ?> rows,
            Function<? super S, ? extends Iterable<? extends K>> selector,
            Function<? super Set<K>, ? extends A> action) {
        session.check("bindSelection", rows, selector, action);
        rows.link.bindSelection(session, selector, action);
    }

    /** Dispatches from a listener of your own, after any edit that is still to be sent. */
    public void dispatch(A action) {
        session.check("dispatch", action);
        session.dispatch(() -> action);
    }

    /** Sets who hears of this binder's failures, and returns this binder. That runs on the event dispatch thread. The default is its uncaught-exception handler. */
    public SwingBinder<S, A> onError(Consumer<? super Throwable> handler) {
        session.check("onError", handler);
        session.onError(handler);
        return this;
    }

    /** Ends the bindings for good, from any thread. A window that closes does not need it. */
    @Override
    public void dispose() {
        session.dispose();
    }

    @Override
    public boolean isDisposed() {
        return session.isDisposed();
    }
}
