package dev.weir.javafx;

import dev.weir.store.ui.Session;
import java.util.function.Consumer;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.event.EventType;
import javafx.scene.Node;

/** Listeners that go when the binder is disposed of. */
final class Listeners {
    private Listeners() {}

    static <T> void onChange(Session<?, ?> session, ObservableValue<T> value, Consumer<T> listener) {
        session.<ChangeListener<T>>listen(
                (source, before, after) -> listener.accept(after), value::addListener, value::removeListener);
    }

    /** Hears of the event before the node acts on it. */
    static <E extends Event> void before(Session<?, ?> session, Node node, EventType<E> type, EventHandler<E> filter) {
        session.listen(filter, added -> node.addEventFilter(type, added), added -> node.removeEventFilter(type, added));
    }
}
