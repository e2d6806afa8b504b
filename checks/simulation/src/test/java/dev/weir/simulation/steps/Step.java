package dev.weir.simulation.steps;

import dev.weir.simulation.world.World;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One kind of thing that can happen.
 *
 * @param weight how often it is chosen, against the other steps that are possible
 */
public record Step(String name, int weight, Predicate<World> isPossible, Consumer<World> run) {
    public static Step of(String name, int weight, Consumer<World> run) {
        return new Step(name, weight, world -> true, run);
    }

    Step onlyIf(Predicate<World> condition) {
        return new Step(name, weight, isPossible.and(condition), run);
    }

    public static List<Step> all() {
        return Stream.of(
                        StoreSteps.all(),
                        SubscriberSteps.all(),
                        RequestSteps.all(),
                        HistorySteps.all(),
                        InspectorSteps.all(),
                        SavingSteps.all())
                .flatMap(List::stream)
                .toList();
    }
}
