package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Time travel: a list of entries, the base first, and the position that is shown. Commands take positions. */
public final class ModelHistory {
    /** The actions that are kept. It is small, so that folding is common. */
    public static final int LIMIT = 20;

    private static final int FOLDED = -1;

    private final List<Entry> entries = new ArrayList<>();
    private final ModelApp first;
    private final Coverage coverage;
    private ModelApp shown;
    private int position;
    private long nextId;
    private boolean paused;
    private boolean locked;

    /** What a tool lists of an entry. */
    public record Label(long id, Optional<Action> action, boolean skipped, boolean failed) {}

    public record Entry(Label label, ModelApp state) {
        static Entry withoutAction(long id, ModelApp state) {
            return new Entry(new Label(id, Optional.empty(), false, false), state);
        }
    }

    /** What an exported file holds. */
    public record Export(List<Entry> entries, int position, long nextId) {}

    ModelHistory(ModelApp first, Coverage coverage) {
        this.first = first;
        this.coverage = coverage;
        this.shown = first;
        startAnew(first);
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    public ModelApp live() {
        return entries.get(entries.size() - 1).state();
    }

    public ModelApp shown() {
        return shown;
    }

    public boolean isLive() {
        return position == entries.size() - 1;
    }

    public boolean showsFoldedEntry() {
        return position == FOLDED;
    }

    public boolean isPaused() {
        return paused;
    }

    public boolean isLocked() {
        return locked;
    }

    void record(Action action, ModelApp after) {
        boolean following = isLive();
        coverage.meetIf(!following, Situation.COMMIT_WHILE_IN_THE_PAST);
        if (!paused) {
            entries.add(new Entry(new Label(nextId++, Optional.of(action), false, false), after));
        } else if (endsInUnrecordedChange()) {
            entries.set(entries.size() - 1, Entry.withoutAction(nextId - 1, after));
        } else if (!after.equals(live())) {
            coverage.meet(Situation.UNRECORDED_CHANGE);
            entries.add(Entry.withoutAction(nextId++, after));
        }
        if (entries.size() > LIMIT + 1) {
            entries.remove(0);
            entries.set(0, Entry.withoutAction(0, entries.get(0).state()));
            coverage.meetIf(position == 0, Situation.SHOWN_ENTRY_FOLDED);
            position = Math.max(FOLDED, position - 1);
        }
        show(following ? entries.size() - 1 : position);
    }

    private boolean endsInUnrecordedChange() {
        return entries.size() > 1
                && entries.get(entries.size() - 1).label().action().isEmpty();
    }

    public void show(int at) {
        position = at;
        if (at != FOLDED) {
            shown = entries.get(at).state();
        }
    }

    public void showLive() {
        show(entries.size() - 1);
    }

    public void step(int by) {
        if (position != FOLDED || by > 0) {
            show(Math.max(0, Math.min(position + by, entries.size() - 1)));
        }
    }

    public void skip(int at, boolean skipped) {
        Entry entry = entries.get(at);
        entries.set(
                at, new Entry(new Label(entry.label().id(), entry.label().action(), skipped, false), entry.state()));
        replay();
    }

    public void moveAfter(int at, int other) {
        entries.add(other < at ? other + 1 : other, entries.remove(at));
        replay();
    }

    private void replay() {
        for (int at = 1; at < entries.size(); at++) {
            Label label = entries.get(at).label();
            ModelApp state = entries.get(at - 1).state();
            boolean failed = false;
            try {
                state = label.skipped() ? state : state.after(label.action().orElseThrow(), coverage);
            } catch (PlannedFailure refusal) {
                coverage.meet(Situation.REPLAY_FAILED);
                failed = true;
            }
            entries.set(at, new Entry(new Label(label.id(), label.action(), label.skipped(), failed), state));
        }
        show(position);
    }

    public void sweep() {
        for (int at = entries.size() - 1; at > 0; at--) {
            if (entries.get(at).label().skipped()) {
                entries.remove(at);
                position -= at <= position ? 1 : 0;
            }
        }
    }

    public void commit() {
        startAnew(shown);
    }

    public void revert() {
        startAnew(entries.get(0).state());
    }

    public void reset() {
        startAnew(first);
    }

    private void startAnew(ModelApp base) {
        entries.clear();
        entries.add(Entry.withoutAction(0, base));
        nextId = 1;
        show(0);
    }

    public void pause(boolean on) {
        if (!on && endsInUnrecordedChange()) {
            startAnew(live());
        }
        paused = on;
    }

    public void lock(boolean on) {
        locked = on;
    }

    public Export export() {
        return new Export(entries(), position, nextId);
    }

    public void adopt(Export file) {
        entries.clear();
        entries.addAll(file.entries());
        nextId = file.nextId();
        show(file.position());
    }
}
