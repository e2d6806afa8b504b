package dev.weir.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.IssueIndex;
import dev.weir.simulation.app.Screen;
import dev.weir.simulation.steps.Step;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Situation;
import dev.weir.simulation.views.Views;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
    private static final int QUICK_RUNS = 20;

    private final Coverage coverage = new Coverage();

    @TempDir
    Path scratch;

    @Test
    @Timeout(value = 7, unit = TimeUnit.DAYS) // Each run has a limit of its own.
    void theLibrariesTogetherAgreeWithTheModel() {
        Long seed = Long.getLong("weir.seed");
        int runs = Integer.getInteger("weir.runs", seed == null ? QUICK_RUNS : 1);
        long first = seed == null ? 1 : seed;
        Simulation simulation = new Simulation(Step.all(), scratch, coverage);
        List<String> unmet = runs >= QUICK_RUNS ? everythingToMeet() : new ArrayList<>();
        // Any new step deals all seeds anew, so a rare situation may take a few more of them.
        for (int run = 0; run < runs || (!unmet.isEmpty() && run < 10 * QUICK_RUNS); run++) {
            long next = first + run;
            assertTimeoutPreemptively(
                    Duration.ofMinutes(2),
                    () -> simulation.run(next),
                    () -> "Seed " + next + " hangs. " + Simulation.howToReplay(next));
            unmet.removeIf(coverage::hasMet);
        }
        assertThat(unmet).as("what the runs never met").isEmpty();
    }

    private static List<String> everythingToMeet() {
        List<String> names = new ArrayList<>();
        Step.all().forEach(step -> names.add(step.name()));
        Views.create(new IssueIndex()).forEach(view -> names.add(view.name()));
        EnumSet.allOf(Situation.class).forEach(situation -> names.add(situation.name()));
        assertThat(names).doesNotHaveDuplicates();
        return names;
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() throws IOException {
        Simulation simulation = new Simulation(Step.all(), scratch, coverage);

        assertThat(simulation.run(1)).isEqualTo(simulation.run(1)).isNotEqualTo(simulation.run(2));
    }

    @Test
    void aFailureGivesItsSeedItsLastStepsAndTheCommandToReplayIt() {
        Step unknownToTheModel = Step.of(
                "go behind the model's back",
                1,
                world -> world.program().store.dispatch(new Action.Look(new Screen("owl", true, 1, 5, null))));
        Simulation simulation = new Simulation(List.of(unknownToTheModel), scratch, coverage);

        assertThatThrownBy(() -> simulation.run(7))
                .hasMessageStartingWith("Seed 7: the state")
                .hasMessageContainingAll("search=owl", "step 1 at 0 ms: go behind the model's back", "-Dweir.seed=7");
    }
}
