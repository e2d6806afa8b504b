package dev.weir.simulation.steps;

import dev.weir.simulation.world.RandomActions;
import dev.weir.simulation.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Actions, delivery and time. */
final class StoreSteps {
    private StoreSteps() {}

    static List<Step> all() {
        List<Step> steps = new ArrayList<>();
        for (RandomActions.Kind kind : RandomActions.KINDS) {
            steps.add(Step.of(
                    kind.name(),
                    2 * kind.weight(),
                    world -> world.program().dispatch(kind.make().apply(world.actions))));
        }
        steps.add(Step.of("dispatch a batch", 12, StoreSteps::dispatchBatch));
        steps.add(Step.of("type", 4, StoreSteps::type));
        steps.add(Step.of("deliver", 30, world -> world.program().deliverAll())
                .onlyIf(world -> !world.program().delivery.isIdle()));
        steps.add(Step.of("pass a little time", 20, world -> world.passTime(world.dice.between(1, 8))));
        steps.add(Step.of("pass a long time", 5, world -> world.passTime(world.dice.between(30, 80))));
        return steps;
    }

    private static void dispatchBatch(World world) {
        world.program()
                .dispatchAll(Stream.generate(world.actions::any)
                        .limit(world.dice.between(1, 6))
                        .toList());
    }

    private static void type(World world) {
        for (int left = world.dice.between(2, 4); left > 0; left--) {
            world.program().dispatch(world.actions.retitle());
        }
    }
}
