package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.selectors.sorting.Alignment.Run;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.RowsLink;
import dev.weir.store.ui.Session;
import java.util.List;

/** Tells a Swing model's listeners how its rows changed. */
abstract class ModelLink<K, V> extends RowsLink<K, V> {
    /** A change of more rows than this is one event. */
    private static final int MAX_ROWS = 100;

    final SteppedRows<V> rows = new SteppedRows<>();

    <S> ModelLink(Session<S, ?> session, RowSource<S, K, V> source) {
        super(session, source);
    }

    abstract void fire(Kind kind, int first, int last);

    /** Any row up to this index, in the old list or the new, may be another. */
    abstract void fireEverything(int last);

    final void fireEvents(List<V> before, List<V> after, List<Run> runs) {
        if (runs.size() == 1 || runs.stream().mapToInt(Run::count).sum() <= MAX_ROWS) {
            for (Run run : runs) {
                rows.showUpTo(run, before, after);
                guard(() -> fire(run.kind(), run.index(), run.index() + run.count() - 1));
            }
            rows.show(after);
        } else {
            rows.show(after);
            if (runs.stream().allMatch(run -> run.kind() == Kind.UPDATED)) {
                guard(() -> fire(
                        Kind.UPDATED,
                        runs.get(0).index(),
                        runs.get(runs.size() - 1).end() - 1));
            } else {
                guard(() -> fireEverything(Math.max(before.size(), after.size()) - 1));
            }
        }
    }

    @Override
    protected void show(List<V> before, List<V> after, Alignment changes, int[] selection) {
        fireEvents(before, after, changes.runs());
    }

    @Override
    protected int[] selection() {
        return NONE;
    }

    @Override
    protected void select(int[] indexes) {}
}
