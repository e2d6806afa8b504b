package dev.weir.simulation.steps;

import dev.weir.devtools.TimeTravel;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelHistory;
import dev.weir.simulation.requests.Server;
import dev.weir.simulation.world.World;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The commands of time travel. */
final class HistorySteps {
    private HistorySteps() {}

    static List<Step> all() {
        Predicate<World> recording = world -> !world.modelHistory().isPaused();
        Predicate<World> editable =
                recording.and(world -> world.modelHistory().entries().size() > 1);
        Predicate<World> locked = world -> world.modelHistory().isLocked();
        return List.of(
                Step.of("jump", 5, HistorySteps::jump),
                Step.of("step through the history", 3, HistorySteps::step),
                command("show the live state", 15, ModelHistory::showLive, TimeTravel::showLive)
                        .onlyIf(world -> !world.modelHistory().isLive()),
                Step.of("skip or unskip", 6, world -> toggle(world, position(world, 1)))
                        .onlyIf(editable),
                Step.of("skip what a later action needs", 1, HistorySteps::breakReplay)
                        .onlyIf(recording.and(locked.negate())),
                Step.of("reorder", 3, HistorySteps::reorder).onlyIf(editable),
                command("sweep", 2, ModelHistory::sweep, TimeTravel::sweep).onlyIf(editable),
                command("commit the history", 1, ModelHistory::commit, TimeTravel::commit)
                        .onlyIf(editable),
                command("revert", 1, ModelHistory::revert, TimeTravel::revert).onlyIf(editable),
                command("reset", 1, ModelHistory::reset, TimeTravel::reset).onlyIf(editable),
                command("pause", 1, model -> model.pause(true), TimeTravel::pause)
                        .onlyIf(recording),
                command("unpause", 25, model -> model.pause(false), TimeTravel::unpause)
                        .onlyIf(recording.negate()),
                Step.of("lock", 1, world -> lock(world, true)).onlyIf(locked.negate()),
                Step.of("unlock", 50, world -> lock(world, false)).onlyIf(locked),
                Step.of("export", 1, HistorySteps::export)
                        .onlyIf(recording.and(world -> !world.modelHistory().showsFoldedEntry())),
                Step.of("import", 1, HistorySteps::importFile)
                        .onlyIf(recording.and(world -> world.exported().isPresent())));
    }

    private static Step command(
            String name, int weight, Consumer<ModelHistory> inModel, Consumer<TimeTravel<App, Action>> real) {
        return Step.of(name, weight, world -> world.program().command(inModel, real));
    }

    private static int position(World world, int from) {
        return world.dice.between(from, world.modelHistory().entries().size() - 1);
    }

    private static ModelHistory.Label labelAt(World world, int position) {
        ModelHistory.Label label = world.modelHistory().entries().get(position).label();
        world.log.detail(label);
        return label;
    }

    static void jump(World world) {
        int position = position(world, 0);
        long id = labelAt(world, position).id();
        world.program().command(model -> model.show(position), history -> history.jumpTo(id));
    }

    private static void step(World world) {
        int by = world.dice.between(-3, 3);
        world.log.detail("by " + by);
        world.program().command(model -> model.step(by), history -> history.step(by));
    }

    private static void breakReplay(World world) {
        User user = new User(world.dice.below(Server.USERS), "needed " + world.dice.serial(), 0, 0);
        Action needed = new Action.SaveUser(user);
        world.program().dispatchAll(List.of(new Action.RemoveUser(user.id()), needed, new Action.Assign(1, user.id())));
        toggle(
                world,
                world.modelHistory().entries().stream()
                        .map(entry -> entry.label().action())
                        .toList()
                        .indexOf(Optional.of(needed)));
    }

    private static void toggle(World world, int position) {
        ModelHistory.Label label = labelAt(world, position);
        if (label.skipped()) {
            world.program().command(model -> model.skip(position, false), history -> history.unskip(label.id()));
        } else {
            world.program().command(model -> model.skip(position, true), history -> history.skip(label.id()));
        }
    }

    private static void reorder(World world) {
        int moved = position(world, 1);
        int other = position(world, 0);
        long movedId = labelAt(world, moved).id();
        long otherId = labelAt(world, other).id();
        world.program()
                .command(model -> model.moveAfter(moved, other), history -> history.reorderAfter(movedId, otherId));
    }

    /** Delivery catches up first, since the model has decided already whether the outputs that are due get in. */
    private static void lock(World world, boolean on) {
        world.program().deliverAll();
        world.program().command(model -> model.lock(on), on ? TimeTravel::lock : TimeTravel::unlock);
    }

    private static void export(World world) {
        world.program().history.exportTo(world.exportFile());
        world.onExport(world.modelHistory().export());
    }

    private static void importFile(World world) {
        world.program()
                .command(
                        model -> model.adopt(world.exported().orElseThrow()),
                        history -> history.importFrom(world.exportFile()));
    }
}
