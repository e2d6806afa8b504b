package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Expectations;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One store, from its start to its close. It is told of each change before the real store's subscribers are. */
public final class ModelStore {
    private final List<ModelApp> shownStates = new ArrayList<>();
    private final List<Action> committed = new ArrayList<>();
    private final ModelHistory history;
    private final ModelEffects effects;
    private final Expectations due;
    private final Coverage coverage;

    public ModelStore(ModelApp first, Expectations due, Coverage coverage) {
        this.history = new ModelHistory(first, coverage);
        this.effects = new ModelEffects(this::expectOutput, due, coverage);
        this.due = due;
        this.coverage = coverage;
        shownStates.add(first);
    }

    /** To read. Changes go through {@link #command}. */
    public ModelHistory history() {
        return history;
    }

    public ModelApp live() {
        return history.live();
    }

    /** The state that was shown at the start, and after each commit and command since. */
    public List<ModelApp> shownStates() {
        return Collections.unmodifiableList(shownStates);
    }

    public List<Action> committed() {
        return Collections.unmodifiableList(committed);
    }

    /** Commits all the actions or none. Returns the refusal, if there is one. */
    public Optional<Expectations.Report> commit(List<? extends Action> batch) {
        List<ModelApp> states = new ArrayList<>();
        Optional<Expectations.Report> refusal = reduce(batch, states);
        if (refusal.isEmpty()) {
            for (int i = 0; i < batch.size(); i++) {
                history.record(batch.get(i), states.get(i));
                effects.onCommit(batch.get(i), states.get(i));
            }
            committed.addAll(batch);
            shownStates.add(history.shown());
        }
        return refusal;
    }

    private Optional<Expectations.Report> reduce(List<? extends Action> batch, List<ModelApp> states) {
        if (history.isLocked()) {
            coverage.meet(Situation.REFUSED_BY_LOCK);
            return Optional.of(Expectations.Report.LOCKED);
        }
        ModelApp state = live();
        try {
            for (Action action : batch) {
                state = state.after(action, coverage);
                states.add(state);
            }
            return Optional.empty();
        } catch (PlannedFailure refusal) {
            coverage.meet(states.isEmpty() ? Situation.ACTION_REFUSED : Situation.BATCH_REFUSED);
            return Optional.of(new Expectations.Report(refusal.getMessage()));
        }
    }

    /** An effect is about to emit this, so it must be committed or its refusal reported. */
    public void expectOutput(Action.Output output) {
        Optional<Expectations.Report> refusal = reduce(List.of(output), new ArrayList<>());
        coverage.meetIf(refusal.isPresent(), Situation.OUTPUT_REFUSED);
        due.expect(refusal.isPresent() ? refusal.get() : output);
    }

    public void command(Consumer<ModelHistory> command) {
        command.accept(history);
        shownStates.add(history.shown());
    }

    /** An effect is about to start this job, which must be due. */
    public void onStart(Job job) {
        effects.onStart(job);
    }

    /** The jobs that are running or waiting. */
    public int unfinished(Job.Lane lane) {
        return effects.unfinished(lane);
    }

    public void passMillisecond() {
        effects.passMillisecond();
    }
}
