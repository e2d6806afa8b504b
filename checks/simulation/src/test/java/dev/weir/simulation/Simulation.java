package dev.weir.simulation;

import dev.weir.simulation.steps.Step;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.world.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run: it takes random steps in a new world, and checks after each. */
final class Simulation {
    private static final int STEPS = 400;
    private static final int LINES_SHOWN = 40;

    private final List<Step> steps;
    private final Path scratch;
    private final Coverage coverage;

    Simulation(List<Step> steps, Path scratch, Coverage coverage) {
        this.steps = steps;
        this.scratch = scratch;
        this.coverage = coverage;
    }

    /** Returns the log, or throws an error that says how to see the failure again. */
    List<String> run(long seed) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "seed-" + seed + "-");
        World world = new World(seed, folder, coverage);
        try {
            for (int number = 1; number <= STEPS; number++) {
                take(choose(world), number, world);
            }
            take(Step.of("close", 0, last -> last.restartOn(last.program().folder)), STEPS + 1, world);
        } catch (RuntimeException | AssertionError failure) {
            throw new AssertionError(report(seed, world, failure), failure);
        } finally {
            world.program().store.close();
        }
        delete(folder);
        return world.log.lines();
    }

    private Step choose(World world) {
        List<Step> possible =
                steps.stream().filter(step -> step.isPossible().test(world)).toList();
        int ticket = world.dice.below(possible.stream().mapToInt(Step::weight).sum());
        int index = 0;
        while (ticket >= possible.get(index).weight()) {
            ticket -= possible.get(index++).weight();
        }
        return possible.get(index);
    }

    private void take(Step step, int number, World world) {
        world.log.step(number, world.clock.now(TimeUnit.MILLISECONDS), step.name());
        coverage.meet(step.name());
        try {
            step.run().accept(world);
            Checks.ALL.forEach(check -> check.accept(world));
        } catch (RuntimeException failure) {
            world.findings.add("the step failed with " + failure, failure);
        }
        world.findings.throwIfAny();
    }

    private static String report(long seed, World world, Throwable failure) {
        return "Seed " + seed + ": " + failure.getMessage()
                + "\n\nThe last steps:\n" + String.join("\n", world.log.last(LINES_SHOWN))
                + "\n\n" + howToReplay(seed);
    }

    static String howToReplay(long seed) {
        return "To replay it:\nmvn test -pl checks/simulation -am -Dtest=SimulationTest"
                + " -Dsurefire.failIfNoSpecifiedTests=false -Dweir.seed=" + seed + "\n";
    }

    /** A long run would otherwise fill the disk. */
    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
