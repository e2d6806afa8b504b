package dev.weir.simulation;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.model.ModelApp;
import dev.weir.simulation.model.ModelHistory;
import dev.weir.simulation.support.Situation;
import dev.weir.simulation.views.PlainValues;
import dev.weir.simulation.world.Program;
import dev.weir.simulation.world.World;
import dev.weir.store.StoreMonitor;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/** What must hold after every step. */
final class Checks {
    private static final int LARGE_TABLE = 1_000;

    static final List<Consumer<World>> ALL = List.of(
            Checks::state,
            Checks::history,
            Checks::delivery,
            world -> world.program().subscribers.check(),
            world -> world.program().cache.check());

    private Checks() {}

    private static void state(World world) {
        ModelApp expected = world.modelHistory().shown();
        world.findings.requireEqual(
                "the state", PlainValues.ofApp(world.program().store.state()), expected);
        world.coverage.meetIf(expected.issues().size() > LARGE_TABLE, Situation.LARGE_TABLE);
    }

    private static void history(World world) {
        ModelHistory model = world.modelHistory();
        HistorySnapshot<App, Action> real = world.program().history.snapshot();
        List<HistorySnapshot.Entry<App, Action>> entries = real.entries();
        world.findings.requireEqual(
                "the history",
                entries.stream().map(Checks::labelOf).toList(),
                model.entries().stream().map(ModelHistory.Entry::label).toList());
        world.findings.requireEqual(
                "[live, paused, locked]",
                List.of(real.isLive(), real.isPaused(), real.isLocked()),
                List.of(model.isLive(), model.isPaused(), model.isLocked()));
        if (!model.isLive()) {
            world.findings.requireEqual(
                    "the live state",
                    PlainValues.ofApp(entries.get(entries.size() - 1).state()),
                    model.live());
        }
    }

    private static ModelHistory.Label labelOf(HistorySnapshot.Entry<App, Action> entry) {
        return new ModelHistory.Label(
                entry.id(),
                entry.action().toJavaOptional(),
                entry.isSkipped(),
                entry.failure().isDefined());
    }

    private static void delivery(World world) {
        Program program = world.program();
        if (program.delivery.isIdle()) {
            program.due.requireAllHappened();
            world.findings.requireEqual("the transitions", program.heard(), program.model.committed());
            program.questions.check(program.heard());
            monitor(world);
        }
    }

    private static void monitor(World world) {
        StoreMonitor monitor = world.program().store.monitor();
        world.findings.requireEqual("the backlog", monitor.backlog(), 0);
        for (Job.Lane lane : EnumSet.range(Job.Lane.PARALLEL, Job.Lane.IGNORE)) {
            world.findings.requireEqual(
                    "the unfinished runs of " + lane,
                    monitor.effects().stream()
                            .filter(effect -> effect.name().equals(lane.name()))
                            .map(effect -> effect.running() + effect.waiting())
                            .toList(),
                    List.of(world.program().model.unfinished(lane)));
        }
    }
}
