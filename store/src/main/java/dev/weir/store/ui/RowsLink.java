package dev.weir.store.ui;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.selectors.sorting.Alignment.Run;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shows a list in a widget, and keeps the selection on its rows. The widget holds the selection of the rows that are
 * listed. This holds the keys of the others, until they come back or the user selects anew.
 */
public abstract class RowsLink<K, V> extends Link<Object> {
    protected static final int[] NONE = {};

    private final Function<Object, Listing<K, V>> toListing;
    private final List<Field<?>> selectionFields = new ArrayList<>();
    private final Runnable noticeSelection = this::currentSelection;
    private final Set<K> unlisted = new LinkedHashSet<>();
    private int[] knownSelection = NONE;

    /** A worker compares with it. */
    private volatile Listing<K, V> shown;

    /** Spares the worker a comparison that would not be used. */
    private volatile boolean frozen;

    private boolean showing;

    protected <S> RowsLink(Session<S, ?> session, RowSource<S, K, V> source) {
        super(session, source.selector);
        this.toListing = source.toListing;
        this.shown = source.empty;
    }

    /** Puts the new rows in place of the old, tells the listeners, and selects these ascending indexes. */
    protected abstract void show(List<V> before, List<V> after, Alignment changes, int[] selection);

    /** The selected indexes, in any order. */
    protected abstract int[] selection();

    protected abstract void select(int[] indexes);

    /** Tells whether the user is still dragging the selection. */
    protected boolean isSelecting() {
        return false;
    }

    /** Tells whether new rows must wait. It is asked again in each round until they need not. */
    protected boolean isFrozen() {
        return false;
    }

    /** Follows each change of the selection, but not the steps by which the rows take it along. */
    protected void onSelectionSettled() {}

    @Override
    final Runnable prepare(Object value) {
        if (frozen) {
            return () -> {
                frozen = isFrozen();
                refresh();
            };
        }
        Listing<K, V> before = shown;
        Listing<K, V> after = toListing.apply(value);
        Alignment changes = Alignment.of(before.rows(), after.rows(), after.keyOf());
        return () -> apply(before, after, changes);
    }

    @SuppressWarnings("ReferenceEquality") // It asks whether the changes start from this very version.
    private void apply(Listing<K, V> before, Listing<K, V> after, Alignment changes) {
        session.flush();
        frozen = !changes.runs().isEmpty() && isFrozen();
        if (frozen || showing || before != shown) {
            refresh();
        } else if (!changes.runs().isEmpty()) {
            int[] selection = followSelection(after, changes);
            shown = after;
            changeWidget(() -> show(before.rows(), after.rows(), changes, selection));
        }
    }

    private void changeWidget(Runnable change) {
        showing = true;
        try {
            session.write(change);
        } finally {
            showing = false;
            knownSelection = sortedSelection();
            onSelectionSettled();
        }
    }

    private int[] followSelection(Listing<K, V> after, Alignment changes) {
        IntStream.Builder next = IntStream.builder();
        for (int index : currentSelection()) {
            int moved = changes.follow(index);
            if (moved >= 0) {
                next.add(moved);
            } else {
                unlisted.add(shown.keyAt().apply(index));
            }
        }
        for (Run run : changes.runs()) {
            if (run.kind() == Kind.INSERTED) {
                findUnlisted(after, run.index(), run.end(), next);
            }
        }
        return next.build().sorted().toArray();
    }

    private void findUnlisted(Listing<K, V> listing, int from, int to, IntStream.Builder found) {
        for (int index = from; index < to && !unlisted.isEmpty(); index++) {
            if (unlisted.remove(listing.keyAt().apply(index))) {
                found.add(index);
            }
        }
    }

    private int[] sortedSelection() {
        int[] indexes = selection();
        Arrays.sort(indexes);
        return indexes;
    }

    /** Sorting in the widget also tells of a selection, but leaves these indexes as they were. */
    private int[] currentSelection() {
        int[] now = sortedSelection();
        if (!Arrays.equals(now, knownSelection)) {
            knownSelection = now;
            unlisted.clear();
        }
        return now;
    }

    /** For the widget's selection listener. */
    public final void selectionChanged() {
        if (!showing) {
            session.defer(noticeSelection);
            onSelectionSettled();
            selectionFields.forEach(Field::edited);
        }
    }

    public final <S, A> void bindSelection(
            Session<S, A> owner,
            Function<? super S, ? extends Iterable<? extends K>> selector,
            Function<? super Set<K>, ? extends A> action) {
        if (!session.equals(owner)) {
            throw new IllegalArgumentException(
                    "bindSelection: another binder made these rows. Call it on the binder that made them.");
        }
        selectionFields.add(owner.add(new Field<Iterable<? extends K>>(
                owner, new SelectedKeys(), selector, keys -> action.apply(Erased.<Set<K>>cast(keys)))));
    }

    private final class SelectedKeys implements Editor<Iterable<? extends K>> {
        @Override
        public Set<K> read() {
            Set<K> keys = new LinkedHashSet<>();
            for (int index : currentSelection()) {
                keys.add(shown.keyAt().apply(index));
            }
            keys.addAll(unlisted);
            return Collections.unmodifiableSet(keys);
        }

        @Override
        public void write(Iterable<? extends K> keys) {
            Set<K> wanted = new LinkedHashSet<>();
            keys.forEach(wanted::add);
            if (!wanted.equals(read())) {
                unlisted.clear();
                unlisted.addAll(wanted);
                IntStream.Builder found = IntStream.builder();
                findUnlisted(shown, 0, shown.rows().size(), found);
                changeWidget(() -> select(found.build().toArray()));
            }
        }

        @Override
        public boolean isBusy() {
            return showing || isSelecting();
        }
    }
}
