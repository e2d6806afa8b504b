package dev.weir.javafx;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.store.ui.Command;
import dev.weir.store.ui.Editor;
import dev.weir.store.ui.Field;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import dev.weir.store.ui.Toolkit;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.Property;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.event.ActionEvent;
import javafx.event.EventHandler;
import javafx.event.EventTarget;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Binds the controls of a window, or of a part of one, to a store.
 *
 * <pre>{@code
 * FxBinder<App, Event> ui = FxBinder.of(root, store);
 * label.textProperty().bind(ui.property(App::status));
 * ui.bindText(search, App::query, Search::new);
 * ui.bindAction(undo, Undo::new, App::canUndo);
 * }</pre>
 *
 * <p>A binding shows the current value before its method returns. After that it shows the newest value, at most once in
 * 16 ms. The bindings stop when the owner's window is hidden, or the owner is taken out of it, and go on if it is shown
 * again. When the store closes, the controls keep their last values.
 *
 * <p>Call every method but {@link #dispose} on the application thread. The functions that take or read a control, or
 * make an action, run there. A selector runs there for a binding's first value, and when its own control is used;
 * otherwise on another thread, as a key function may. The application thread never delivers for a store, even one without
 * {@code deliverOn}. What any of these functions or a dispatch throws goes to {@link #onError}, and the binding lives on.
 *
 * @param <S> the state
 * @param <A> the actions
 */
public final class FxBinder<S, A> implements Disposable {
    private static final Toolkit JAVAFX =
            new Toolkit("FxBinder", "Platform.runLater", Platform::runLater, Platform::isFxApplicationThread);

    private final Session<S, A> session;
    private final Shortcuts shortcuts;

    private FxBinder(Node owner, Session<S, A> session) {
        this.session = session;
        session.check("of", owner);
        this.shortcuts = new Shortcuts(session, owner);
        Listeners.onChange(
                session,
                owner.sceneProperty()
                        .flatMap(Scene::windowProperty)
                        .flatMap(Window::showingProperty)
                        .orElse(false),
                session::setRunning);
    }

    /** A binder that lives with the owner, usually the scene's root. That need not be in a window yet. */
    public static <S, A> FxBinder<S, A> of(Node owner, Store<S, A> store) {
        return of(owner, store, Session.dispatcherOf(store));
    }

    /** A binder that only reads. */
    public static <S> FxBinder<S, Void> of(Node owner, StoreView<S> view) {
        return of(owner, view, nothing -> Mono.empty());
    }

    /**
     * A binder that writes through a function, as for a store whose dispatch is asynchronous. The binder subscribes to
     * the function's result, which must complete once the view's state includes the action, or fail. Until then, an
     * edited control keeps the user's value. The function must keep the actions in order. For a Kafka store it is
     * {@code of(root, store, store::submit)}.
     */
    public static <S, A> FxBinder<S, A> of(
            Node owner, StoreView<S> view, Function<? super A, ? extends Publisher<?>> dispatcher) {
        return new FxBinder<>(owner, new Session<S, A>(JAVAFX, view, dispatcher));
    }

    /** The selector's value as a property. It is null only if the selector has failed from the start. */
    public <T> ReadOnlyObjectProperty<T> property(Function<? super S, ? extends T> selector) {
        session.check("property", selector);
        ReadOnlyObjectWrapper<T> property = new ReadOnlyObjectWrapper<>();
        session.<T>bind(selector, property::set);
        return property.getReadOnlyProperty();
    }

    /** Passes the selector's values to the control. */
    public <T> void bind(Function<? super S, ? extends T> selector, Consumer<? super T> control) {
        session.check("bind", selector, control);
        session.bind(selector, control);
    }

    /**
     * Binds a text both ways. Each edit is one action, and an input method's composition is none until it ends. If the
     * reducer changes or refuses the text, the field follows, and the caret stays on its character. White space that the
     * reducer only trims stays while the field has the focus.
     */
    public void bindText(
            TextInputControl field,
            Function<? super S, String> selector,
            Function<? super String, ? extends A> action) {
        session.check("bindText", field, selector, action);
        InputEditor.bind(session, field, selector, action);
    }

    /**
     * Binds a property both ways, such as whether a check box is selected, or the value of a choice box, a date picker
     * or a slider. Null stands for no choice, in the selector's result and the action's argument.
     */
    public <T> void bindProperty(
            Property<T> property,
            Function<? super S, ? extends @Nullable T> selector,
            Function<? super T, ? extends A> action) {
        session.check("bindProperty", property, selector, action);
        Field<T> field = session.add(
                new Field<T>(session, Editor.<T>of(property::getValue, property::setValue), selector, action));
        Listeners.onChange(session, property, value -> field.edited());
    }

    /**
     * Binds both ways what has no writable property, such as a toggle group.
     *
     * @param read gives the control's value
     * @param write sets it
     * @return what the control's listener must run when its value may have changed
     */
    public <T> Runnable bindInput(
            Supplier<? extends T> read,
            Consumer<? super T> write,
            Function<? super S, ? extends T> selector,
            Function<? super T, ? extends A> action) {
        session.check("bindInput", read, write, selector, action);
        return session.add(new Field<T>(session, Editor.<T>of(read, write), selector, action))::edited;
    }

    /** Makes the button dispatch what the supplier gives. */
    public void bindAction(ButtonBase button, Supplier<? extends A> action) {
        session.check("bindAction", button, action);
        onAction(button, () -> session.dispatch(action));
    }

    /** The same, enabled by a selector. That is asked again at each press, so a double click cannot get ahead of it. */
    public void bindAction(ButtonBase button, Supplier<? extends A> action, Function<? super S, Boolean> enabled) {
        session.check("bindAction", button, action, enabled);
        Command<S, A> command = new Command<>(session, action, enabled, now -> button.setDisable(!now));
        onAction(button, command::press);
        shortcuts.add(button, command);
    }

    /** Makes the menu item dispatch what the supplier gives. */
    public void bindAction(MenuItem item, Supplier<? extends A> action) {
        session.check("bindAction", item, action);
        onAction(item, () -> session.dispatch(action));
    }

    /** The same, enabled by a selector. That is asked again at each press. */
    public void bindAction(MenuItem item, Supplier<? extends A> action, Function<? super S, Boolean> enabled) {
        session.check("bindAction", item, action, enabled);
        Command<S, A> command = new Command<>(session, action, enabled, now -> item.setDisable(!now));
        onAction(item, command::press);
        shortcuts.add(item, command);
    }

    private void onAction(EventTarget target, Runnable press) {
        session.<EventHandler<ActionEvent>>listen(
                event -> press.run(),
                handler -> target.addEventHandler(ActionEvent.ACTION, handler),
                handler -> target.removeEventHandler(ActionEvent.ACTION, handler));
    }

    /**
     * A list, such as a sorted selector or a window, as an observable list for any use.
     *
     * @param key tells a row from all others, and stays the same when the row is edited. A key that comes twice is
     *     reported to {@link #onError}.
     */
    public <K, V> BoundRows<K, V> observableList(
            Function<? super S, ? extends List<? extends V>> rows, Function<? super V, ? extends K> key) {
        session.check("observableList", rows, key);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofList("observableList", rows, key), null);
    }

    /** These rows, in their order, as an observable list for any use. */
    public <K, V> BoundRows<K, V> observableList(Function<? super S, ? extends Entities<K, V>> rows) {
        session.check("observableList", rows);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofTable(rows), null);
    }

    /** Makes a {@linkplain #observableList(Function, Function) list} the table's items, and keeps the selection on its rows. */
    public <K, V> BoundRows<K, V> bindTable(
            TableView<V> table,
            Function<? super S, ? extends List<? extends V>> rows,
            Function<? super V, ? extends K> key) {
        session.check("bindTable", table, rows, key);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofList("bindTable", rows, key), View.of(table));
    }

    /** Makes these rows the table's items, and keeps the selection on its rows. */
    public <K, V> BoundRows<K, V> bindTable(TableView<V> table, Function<? super S, ? extends Entities<K, V>> rows) {
        session.check("bindTable", table, rows);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofTable(rows), View.of(table));
    }

    /** Makes a {@linkplain #observableList(Function, Function) list} the view's items, and keeps the selection on its rows. */
    public <K, V> BoundRows<K, V> bindList(
            ListView<V> list,
            Function<? super S, ? extends List<? extends V>> rows,
            Function<? super V, ? extends K> key) {
        session.check("bindList", list, rows, key);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofList("bindList", rows, key), View.of(list));
    }

    /** Makes these rows the view's items, and keeps the selection on its rows. */
    public <K, V> BoundRows<K, V> bindList(ListView<V> list, Function<? super S, ? extends Entities<K, V>> rows) {
        session.check("bindList", list, rows);
        return ItemsLink.bind(session, RowSource.<S, K, V>ofTable(rows), View.of(list));
    }

    /**
     * Binds the keys of the selected rows both ways. Only the user's choice is dispatched: a key stays in the state when
     * its row leaves the list.
     *
     * @param selector gives a set of keys, or an {@code Option} of one
     * @throws IllegalArgumentException unless this binder's {@code bindTable} or {@code bindList} made the rows
     */
    public <K> void bindSelection(
            BoundRows<K, ?> rows,
            Function<? super S, ? extends Iterable<? extends K>> selector,
            Function<? super Set<K>, ? extends A> action) {
        session.check("bindSelection", rows, selector, action);
        if (!rows.link.hasView()) {
            throw new IllegalArgumentException(
                    "FxBinder.bindSelection: these rows have no control. Make them with bindTable or bindList.");
        }
        rows.link.bindSelection(session, selector, action);
    }

    /** Dispatches from a handler of your own, after any edit that is still to be sent. */
    public void dispatch(A action) {
        session.check("dispatch", action);
        session.dispatch(() -> action);
    }

    /** Sets who hears of this binder's failures, and returns this binder. That runs on the application thread. The default is its uncaught-exception handler. */
    public FxBinder<S, A> onError(Consumer<? super Throwable> handler) {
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
