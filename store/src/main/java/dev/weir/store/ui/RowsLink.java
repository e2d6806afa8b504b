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
import org.jspecify.annotations.Nullable;

/**
 * Shows a list in a widget, and keeps the selection on its rows. The widget holds the selection of the rows that it
 * shows. This also holds those that the widget's own filter hides, and the keys of those that are not listed, until they
 * come back or the user selects anew.
 */
public abstract class RowsLink<K, V> extends Link<Object> {
    protected static final int[] NONE = {};

    private final Function<Object, Listing<K, V>> toListing;
    private final List<Field<?>> selectionFields = new ArrayList<>();
    private final Runnable noticeSelection = this::currentSelection;
    private final Set<K> unlisted = new LinkedHashSet<>();
    private final @Nullable String keyedBy;

    /** The ascending indexes of the selected rows, whether the widget shows them or not. */
    private int[] selected = NONE;

    /** Those that the widget had when it was last read or written. */
    private int[] knownSelection = NONE;

    /** The widget has told of a selection since then. */
    private boolean unread;

    /** A worker compares with it. */
    private volatile Listing<K, V> shown;

    /** Spares the worker a comparison that would not be used. */
    private volatile boolean frozen;

    private boolean showing;
    private boolean rearranging;

    protected <S> RowsLink(Session<S, ?> session, RowSource<S, K, V> source) {
        super(session, source.selector);
        this.toListing = source.toListing;
        this.shown = source.empty;
        this.keyedBy = source.keyedBy;
    }

    /** Puts the new rows in place of the old, tells the listeners, and selects these ascending indexes. */
    protected abstract void show(List<V> before, List<V> after, Alignment changes, int[] selection);

    /** The selected indexes, in any order. */
    protected abstract int[] selection();

    /** Selects those of these ascending indexes that the widget shows, even if its selection mode must give way. */
    protected abstract void select(int[] indexes);

    /** The user has selected anew, and is held to the widget's own selection mode again. */
    protected void confine() {}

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
        Listing<K, V> next = keyedBy == null ? after : after.countingKeys(before, changes);
        return () -> apply(before, next, changes);
    }

    @SuppressWarnings("ReferenceEquality") // It asks whether the changes start from this very version.
    private void apply(Listing<K, V> before, Listing<K, V> after, Alignment changes) {
        session.flush();
        frozen = !changes.runs().isEmpty() && isFrozen();
        if (frozen || showing || before != shown) {
            refresh();
        } else if (!changes.runs().isEmpty()) {
            if (keyedBy != null && after.keys().repeats() && !before.keys().repeats()) {
                session.report(new IllegalStateException(session.nameOf(keyedBy)
                        + ": two rows have the same key, so one may be taken for the other."
                        + " Give a key function whose result is unique, such as a row's id."));
            }
            selected = followSelection(after, changes);
            shown = after;
            changeWidget(() -> show(before.rows(), after.rows(), changes, selected));
        }
    }

    private void changeWidget(Runnable change) {
        showing = true;
        try {
            session.write(change);
        } finally {
            showing = false;
            unread = false;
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

    private int[] currentSelection() {
        if (!showing) {
            unread = false;
            if (!Arrays.equals(sortedSelection(), knownSelection)) {
                changeWidget(this::confine);
                selected = knownSelection;
                unlisted.clear();
            }
        }
        return selected;
    }

    /**
     * The widget's own sorter or filter has changed, and the widget is about to follow. What that does to its selection
     * is nobody's choice. But a choice that is still unread can no longer be read, so then the widget's outcome stands.
     */
    protected final void beforeRearranging() {
        if (!showing && !unread) {
            showing = true;
            rearranging = true;
        }
    }

    protected final void afterRearranging() {
        if (rearranging) {
            rearranging = false;
            showing = false;
            reselect();
        }
    }

    /** Gives the widget back a selection that it has lost by itself. */
    protected final void reselect() {
        if (!showing) {
            changeWidget(() -> select(selected));
        }
    }

    /** For the widget's selection listener. */
    public final void selectionChanged() {
        if (!showing) {
            unread = true;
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
                selected = found.build().toArray();
                reselect();
            }
        }

        @Override
        public boolean isBusy() {
            return showing || isSelecting();
        }
    }
}
