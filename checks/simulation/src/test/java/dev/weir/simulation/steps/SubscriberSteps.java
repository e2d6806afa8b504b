package dev.weir.simulation.steps;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.model.ModelHistory;
import dev.weir.simulation.support.Expectations;
import dev.weir.simulation.support.LaggingScheduler;
import dev.weir.simulation.support.Situation;
import dev.weir.simulation.views.View;
import dev.weir.simulation.views.ViewSubscriber;
import dev.weir.simulation.world.Program;
import dev.weir.simulation.world.World;
import java.util.List;
import java.util.function.Predicate;

/** Subscribers that come, go, lag and misbehave, and direct calls of the selectors that they share. */
final class SubscriberSteps {
    private static final int MAX_SUBSCRIBERS = 16;

    private SubscriberSteps() {}

    static List<Step> all() {
        Predicate<World> anyOpen = world -> !open(world).isEmpty();
        Predicate<World> uiLags = world -> !ui(world).isIdle();
        return List.of(
                Step.of("subscribe", 25, SubscriberSteps::subscribe)
                        .onlyIf(world -> open(world).size() < MAX_SUBSCRIBERS),
                Step.of("cancel", 4, world -> pick(world).cancel()).onlyIf(anyOpen),
                Step.of("request", 15, SubscriberSteps::request).onlyIf(anyOpen),
                Step.of("run one task of the UI", 6, world -> ui(world).runOne())
                        .onlyIf(uiLags),
                Step.of("let the UI catch up", 12, world -> ui(world).runAll()).onlyIf(uiLags),
                Step.of("make a subscriber throw", 2, SubscriberSteps::makeThrow)
                        .onlyIf(anyOpen),
                Step.of("make a subscriber dispatch", 4, SubscriberSteps::makeDispatch)
                        .onlyIf(anyOpen),
                Step.of("call the selectors", 6, SubscriberSteps::callSelectors));
    }

    private static List<ViewSubscriber> open(World world) {
        return world.program().subscribers.open();
    }

    private static LaggingScheduler ui(World world) {
        return world.program().subscribers.ui;
    }

    private static ViewSubscriber pick(World world) {
        ViewSubscriber subscriber = world.dice.pick(open(world));
        world.log.detail(subscriber);
        return subscriber;
    }

    private static void subscribe(World world) {
        for (int left = world.dice.between(1, 4); left > 0; left--) {
            world.program().subscribers.addRandom();
        }
    }

    private static void request(World world) {
        for (ViewSubscriber subscriber : open(world)) {
            if (subscriber.pace().isOnRequest() && world.dice.oneIn(2)) {
                subscriber.request(world.dice.between(1, 3));
            }
        }
    }

    private static void makeThrow(World world) {
        Expectations due = world.program().due;
        pick(world).onNextValue(() -> {
            world.coverage.meet(Situation.SUBSCRIBER_THREW);
            due.expect(new Expectations.Report("subscriber"));
            throw new PlannedFailure("subscriber");
        });
    }

    private static void makeDispatch(World world) {
        Program program = world.program();
        Action action = world.actions.retitle();
        pick(world).onNextValue(() -> {
            if (!program.isClosed()) {
                world.coverage.meet(Situation.SUBSCRIBER_DISPATCHED);
                program.dispatch(action);
            }
        });
    }

    /** On any recorded state, so that a selector goes on from a table that is older, newer or on another branch. */
    private static void callSelectors(World world) {
        List<ModelHistory.Entry> entries = world.modelHistory().entries();
        int position = world.dice.below(entries.size());
        App state = world.program().history.snapshot().entries().get(position).state();
        for (View<?> view : world.views) {
            world.findings.requireEqual(
                    "'" + view.name() + "', called on entry "
                            + entries.get(position).label().id() + ",",
                    view.calledOn(state),
                    view.expectedFor(entries.get(position).state()));
        }
    }
}
