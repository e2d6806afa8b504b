package dev.weir.simulation.steps;

import dev.weir.json.StateJson;
import dev.weir.persistence.Persistence;
import dev.weir.persistence.PersistenceException;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.Project;
import dev.weir.simulation.app.Screen;
import dev.weir.simulation.support.Situation;
import dev.weir.simulation.views.PlainValues;
import dev.weir.simulation.world.Program;
import dev.weir.simulation.world.World;
import dev.weir.store.Undoable;
import dev.weir.testing.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Flushes, restarts, crashes and upgrades, and what people do to the files. */
final class SavingSteps {
    private static final StateJson<App> JSON = StateJson.of(App.class);

    /** The state of a later program, in which a number has become a time. */
    record LaterApp(Undoable<Project> project, LaterScreen screen) {}

    record LaterScreen(String search, boolean byTitle, Instant offset, int pageSize, Integer selected) {}

    private SavingSteps() {}

    static List<Step> all() {
        return List.of(
                Step.of("flush", 4, SavingSteps::flush),
                Step.of("restart", 1, world -> world.restartOn(world.program().folder)),
                Step.of("jump and restart", 1, SavingSteps::jumpAndRestart),
                Step.of("crash after a flush", 2, world -> world.restartOn(flushedCopy(world))),
                Step.of("back up", 1, world -> requireLiveStateIn(backup(world), world)),
                Step.of("crash and upgrade", 1, world -> world.upgradeOn(flushedCopy(world))),
                Step.of("forget a migration", 1, SavingSteps::forgetMigration),
                Step.of("purge a secret", 1, SavingSteps::purgeSecret),
                Step.of("replace the snapshot from outside", 1, SavingSteps::replaceSnapshot),
                Step.of("apply a patch", 2, SavingSteps::applyPatch));
    }

    private static Path backup(World world) {
        Path copy = world.newFolder();
        world.program().persistence.backupTo(copy).block();
        world.coverage.meetIf(textOf(copy.resolve("state.json")).contains("$history"), Situation.UNDO_STEPS_SAVED);
        return copy;
    }

    private static void forgetMigration(World world) {
        Path copy = backup(world);
        try {
            Persistence.builder(copy, LaterApp.class)
                    .version(world.schemaVersion())
                    .open()
                    .close();
            world.findings.add("a number was loaded as a time");
        } catch (PersistenceException refused) {
            world.findings.require(refused.getMessage().contains("/screen/offset"), refused::getMessage);
        }
    }

    private static void purgeSecret(World world) {
        Program program = world.program();
        Screen screen = program.model.live().screen();
        String secret = "secret " + world.dice.serial();
        program.dispatch(new Action.Look(new Screen(secret, false, 0, 5, null)));
        flush(world);
        program.dispatch(new Action.Look(screen));
        program.persistence.purge().block();
        try (Stream<Path> files = Files.walk(program.folder)) {
            files.filter(file -> Files.isRegularFile(file) && !file.endsWith("lock"))
                    .forEach(file ->
                            world.findings.require(!textOf(file).contains(secret), () -> file + " has the secret"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Restores an older one, or converts the line ends. The next flush must vouch for the store's state all the same. */
    private static void replaceSnapshot(World world) {
        Program program = world.program();
        Path other = backup(world).resolve("state.json");
        program.dispatch(world.actions.retitle());
        // Then no fold is due, so the saver meets exactly one change.
        program.persistence.purge().block();
        Path snapshot = program.folder.resolve("state.json");
        try {
            if (world.dice.oneIn(2)) {
                Files.writeString(other, textOf(snapshot).replace("\n", "\r\n"));
            }
            Files.move(other, snapshot, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        Path flushed = flushedCopy(world);
        Throwable notice = Threads.unchecked(() -> program.savingReports.poll(1, TimeUnit.MINUTES));
        world.findings.require(
                notice != null && notice.getMessage().contains("changed from outside"),
                () -> "the notice is " + notice);
        requireLiveStateIn(flushed, world);
    }

    private static void requireLiveStateIn(Path folder, World world) {
        try (var saved = Persistence.builder(folder, App.class)
                .version(world.schemaVersion())
                .open()) {
            world.findings.requireEqual(
                    "the copy",
                    PlainValues.ofApp(saved.initialState(App.START)),
                    world.program().model.live());
        }
    }

    /** Between any two recorded states, in either direction. */
    private static void applyPatch(World world) {
        var entries = world.program().history.snapshot().entries();
        App before = world.dice.pick(entries).state();
        App after = world.dice.pick(entries).state();
        App applied = JSON.apply(before, JSON.diff(before, after));
        world.findings.requireEqual("the patched state", PlainValues.ofApp(applied), PlainValues.ofApp(after));
        // The patch may make the present from a step of undo, and so pass through that step's users.
        boolean usersUntouched = Stream.of(before.project(), after.project())
                .flatMap(undo -> undo.past()
                        .appendAll(undo.future())
                        .append(undo.present())
                        .toJavaStream())
                .allMatch(project -> project.users() == after.users());
        world.findings.require(!usersUntouched || applied.users() == after.users(), () -> "the users were copied");
    }

    private static String textOf(Path file) {
        return Threads.unchecked(() -> Files.readString(file));
    }

    /** Looking at the past must not change what is saved, and a commit after the jump would hide that it did. */
    private static void jumpAndRestart(World world) {
        HistorySteps.jump(world);
        world.restartOn(world.program().folder);
    }

    private static void flush(World world) {
        world.program().persistence.flush().block();
    }

    /** The files as a kill would leave them. Only this reads the journal, which a close folds into the snapshot. */
    private static Path flushedCopy(World world) {
        flush(world);
        try {
            Path copy = Files.createDirectories(world.newFolder());
            // The saver may be folding now. It replaces the snapshot first, so this order gives a pair that it had.
            for (String name : List.of("journal.jsonl", "state.json")) {
                Files.copy(world.program().folder.resolve(name), copy.resolve(name));
            }
            return copy;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
