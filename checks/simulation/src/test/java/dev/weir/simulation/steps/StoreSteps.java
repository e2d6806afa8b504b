package dev.weir.simulation.steps;

import dev.weir.simulation.app.Job;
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
        steps.add(Step.of(
                "pass time behind delivery", 10, world -> world.passTimeWithoutDelivery(world.dice.between(1, 15))));
        steps.add(Step.of("start jobs that overlap", 6, StoreSteps::startOverlappingJobs));
        steps.add(Step.of("ask for an estimate", 4, world -> world.program().ask(world.actions.anyJob())));
        return steps;
    }

    private static void dispatchBatch(World world) {
        world.program()
                .dispatchAll(Stream.generate(world.actions::any)
                        .limit(world.dice.between(1, 6))
                        .toList());
    }

    /** The second is committed while the first is running, and delivered after the first may have ended. */
    private static void startOverlappingJobs(World world) {
        Job first = world.actions.anyJob();
        world.program().dispatch(first.action());
        world.program().deliverAll();
        world.program().dispatch(world.actions.job(first.lane()).action());
        world.passTimeWithoutDelivery(first.millis() * first.outputs());
    }

    private static void type(World world) {
        for (int left = world.dice.between(2, 4); left > 0; left--) {
            world.program().dispatch(world.actions.retitle());
        }
    }
}
