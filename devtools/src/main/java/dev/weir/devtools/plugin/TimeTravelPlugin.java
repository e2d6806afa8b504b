package dev.weir.devtools.plugin;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.TimeTravel;
import dev.weir.devtools.format.Exporter;
import dev.weir.devtools.format.HistoryFiles;
import dev.weir.devtools.format.Importer;
import dev.weir.devtools.format.Recording;
import dev.weir.devtools.format.ReplayCheck;
import dev.weir.devtools.history.Commands;
import dev.weir.devtools.history.Recorder;
import dev.weir.selectors.support.Places;
import dev.weir.selectors.support.Require;
import dev.weir.store.Reducer;
import dev.weir.store.Transition;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.List;
import reactor.core.publisher.Flux;

/** The Java API, and the store's hooks. */
public final class TimeTravelPlugin<S, A> implements TimeTravel<S, A> {
    private static final Option<String> LOCKED =
            Option.some("the history is locked. Unlock it in the inspector or the monitor, or call TimeTravel.unlock.");

    private final RecordedStore<S, A> recorded;
    private final Recorder<S, A> recorder;

    TimeTravelPlugin(RecordedStore<S, A> recorded) {
        this.recorded = recorded;
        this.recorder = recorded.recorder();
    }

    /** For a tool, which fails here, and not at its first request, if Jackson cannot work. */
    public static RecordedStore<?, ?> recordedStoreOf(TimeTravel<?, ?> history, String operation) {
        if (Require.notNull(history, operation, "the history") instanceof TimeTravelPlugin<?, ?> plugin) {
            plugin.recorded.appJson();
            return plugin.recorded;
        }
        throw new IllegalArgumentException(operation + ": the history is not Weir's own. Make it with TimeTravel.of.");
    }

    @Override
    public boolean isTaken() {
        return recorder.isTaken();
    }

    @Override
    public void start(Host<S, A> host) {
        // A test that the inspector writes has to name the reducer, which is likely to be in one of these.
        List<Class<?>> builders = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.skip(1)
                        .filter(frame -> Places.isApplications(frame.getClassName()))
                        .limit(3)
                        .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .toList());
        recorded.builders().addAll(builders);
        recorder.start(host);
    }

    @Override
    public Option<String> refuse(A action) {
        return recorder.isLocked() ? LOCKED : Option.none();
    }

    @Override
    public void onCommit(List<Transition<S, A>> transitions) {
        recorder.record(transitions);
    }

    @Override
    public void close() {
        recorder.close();
    }

    @Override
    public HistorySnapshot<S, A> snapshot() {
        return recorder.timeline("snapshot");
    }

    @Override
    public Flux<HistorySnapshot<S, A>> snapshots() {
        return recorder.snapshots();
    }

    @Override
    public void jumpTo(long actionId) {
        recorder.run("jumpTo", Commands.jumpTo(actionId));
    }

    @Override
    public void step(int entries) {
        recorder.run("step", Commands.step(entries));
    }

    @Override
    public void showLive() {
        recorder.run("showLive", Commands.showLive());
    }

    @Override
    public void skip(long actionId) {
        recorder.run("skip", Commands.skip(actionId, true));
    }

    @Override
    public void unskip(long actionId) {
        recorder.run("unskip", Commands.skip(actionId, false));
    }

    @Override
    public void reorderAfter(long actionId, long afterId) {
        recorder.run("reorderAfter", Commands.reorderAfter(actionId, afterId));
    }

    @Override
    public void sweep() {
        recorder.run("sweep", Commands.sweep());
    }

    @Override
    public void commit() {
        recorder.run("commit", Commands.commit());
    }

    @Override
    public void revert() {
        recorder.run("revert", Commands.revert());
    }

    @Override
    public void reset() {
        recorder.reset();
    }

    @Override
    public void pause() {
        recorder.run("pause", Commands.pause(true));
    }

    @Override
    public void unpause() {
        recorder.run("unpause", Commands.pause(false));
    }

    @Override
    public void lock() {
        recorder.run("lock", Commands.lock(true));
    }

    @Override
    public void unlock() {
        recorder.run("unlock", Commands.lock(false));
    }

    @Override
    public void exportTo(Path file) {
        export("exportTo", file, true);
    }

    @Override
    public void exportActionsTo(Path file) {
        export("exportActionsTo", file, false);
    }

    private void export(String operation, Path file, boolean withStates) {
        Require.notNull(file, operation, "the file");
        HistoryFiles.explained(operation, file, recorded.appJson().secrets(), () -> {
            Exporter<S, A> exporter = recorded.exporter(operation);
            return HistoryFiles.write(file, withStates ? exporter.liftedState() : exporter.actionList());
        });
    }

    @Override
    public void importFrom(Path file) {
        recorded.importFrom(
                "importFrom", Require.notNull(file, "importFrom", "the file"), () -> HistoryFiles.read(file));
    }

    @Override
    public void assertReplays(Path file, Reducer<S, A> reducer) {
        Require.notNull(reducer, "assertReplays", "the reducer");
        HistoryFiles.explained(
                "assertReplays",
                Require.notNull(file, "assertReplays", "the file"),
                recorded.appJson().secrets(),
                () -> {
                    Recording<S, A> recording = Importer.read(HistoryFiles.read(file), recorded.appJson(), () -> {
                        throw ReplayCheck.noStates();
                    });
                    ReplayCheck.run(file.toString(), recording, recorded.appJson(), reducer);
                    return file;
                });
    }
}
