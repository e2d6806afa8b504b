package dev.weir.simulation.world;

import dev.weir.simulation.app.IssueIndex;
import dev.weir.simulation.model.ModelApp;
import dev.weir.simulation.model.ModelHistory;
import dev.weir.simulation.requests.Server;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Dice;
import dev.weir.simulation.support.Findings;
import dev.weir.simulation.support.RunLog;
import dev.weir.simulation.views.View;
import dev.weir.simulation.views.Views;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import reactor.test.scheduler.VirtualTimeScheduler;

/** All that one run has. Everything but the {@link Program} outlasts a restart. */
public final class World {
    public final Dice dice;
    public final Coverage coverage;
    public final Findings findings = new Findings();
    public final RunLog log = new RunLog();
    public final VirtualTimeScheduler clock = VirtualTimeScheduler.create();
    final IssueIndex index = new IssueIndex();
    public final List<View<?>> views = Views.create(index);
    public final Server server;
    public final RandomActions actions;

    private final Path scratch;
    private int schemaVersion = 1;
    private Program program;
    private Optional<ModelHistory.Export> exported = Optional.empty();

    public World(long seed, Path scratch, Coverage coverage) {
        this.dice = new Dice(seed);
        this.coverage = coverage;
        this.scratch = scratch;
        this.server = new Server(clock, coverage);
        this.actions = new RandomActions(seed, dice, () -> program().model.live());
        this.program = new Program(this, newFolder(), ModelApp.START);
    }

    public Program program() {
        return program;
    }

    public ModelHistory modelHistory() {
        return program.model.history();
    }

    public Path newFolder() {
        return scratch.resolve("saved-" + dice.serial());
    }

    /** Closes the program, and starts another on this folder. It must find the state that was live. */
    public void restartOn(Path folder) {
        program.close();
        program = new Program(this, folder, program.model.live());
    }

    public int schemaVersion() {
        return schemaVersion;
    }

    /** Restarts as a program that takes both steps of {@link Upgrade}. */
    public void upgradeOn(Path folder) {
        schemaVersion += 2;
        restartOn(folder);
    }

    public Path exportFile() {
        return scratch.resolve("history.json");
    }

    /** What the {@link #exportFile} holds. */
    public Optional<ModelHistory.Export> exported() {
        return exported;
    }

    public void onExport(ModelHistory.Export content) {
        exported = Optional.of(content);
    }

    /** Delivery catches up before and after each millisecond. */
    public void passTime(int millis) {
        for (int i = 0; i < millis; i++) {
            program.deliverAll();
            passTimeWithoutDelivery(1);
        }
        program.deliverAll();
    }

    /** Work that has started goes on and commits, while a delivery that has a scheduler falls behind. */
    public void passTimeWithoutDelivery(int millis) {
        for (int i = 0; i < millis; i++) {
            program.model.passMillisecond();
            clock.advanceTimeBy(Duration.ofMillis(1));
        }
    }
}
