package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import javax.swing.JList;
import javax.swing.ListSelectionModel;

final class ListLink<K, V> extends SelectingLink<K, V> {
    private final RowListModel<V> model = new RowListModel<>(rows);
    private final JList<V> list;

    private <S> ListLink(Session<S, ?> session, JList<V> list, RowSource<S, K, V> source) {
        super(session, source);
        this.list = list;
    }

    static <S, K, V> ListLink<K, V> bind(Session<S, ?> session, JList<V> list, RowSource<S, K, V> source) {
        ListLink<K, V> link = session.add(new ListLink<>(session, list, source));
        list.setModel(link.model);
        link.listenToSelection(session, list);
        return link;
    }

    @Override
    ListSelectionModel selectionModel() {
        return list.getSelectionModel();
    }

    @Override
    boolean isInstalled() {
        return model.equals(list.getModel());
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
