package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.selectors.support.Erased;
import dev.weir.store.ui.Editor;
import dev.weir.store.ui.Field;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import java.awt.event.ItemListener;
import java.util.function.Function;
import javax.swing.JComboBox;
import org.jspecify.annotations.Nullable;

/** A combo box's items, and its choice. */
final class Choices<T> extends ModelLink<T, T> {
    final RowListModel<T> model = new RowListModel<>(rows);

    <S> Choices(Session<S, ?> session, RowSource<S, T, T> source) {
        super(session, source);
    }

    static <S, A, T> void bind(
            Session<S, A> session,
            JComboBox<T> box,
            Function<? super S, ? extends @Nullable T> selector,
            Function<? super T, ? extends A> action) {
        // The box itself would refuse an item that it does not list yet.
        Editor<T> editor = Editor.of(
                () -> Erased.<T>cast(box.getSelectedItem()),
                item -> box.getModel().setSelectedItem(item));
        Field<T> field = session.add(new Field<T>(session, editor, selector, action));
        session.<ItemListener>listen(event -> field.edited(), box::addItemListener, box::removeItemListener);
    }

    @Override
    void fire(Kind kind, int first, int last) {
        model.fire(kind, first, last);
    }

    @Override
    void fireEverything(int last) {
        model.fire(Kind.UPDATED, 0, last);
    }
}
