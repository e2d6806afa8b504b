package dev.weir.devtools.plugin;

import dev.weir.devtools.format.Dialect;
import dev.weir.devtools.format.Exporter;
import dev.weir.devtools.format.HistoryFiles;
import dev.weir.devtools.format.Importer;
import dev.weir.devtools.format.Recording;
import dev.weir.devtools.history.Recorder;
import tools.jackson.databind.JsonNode;

/** What the Java API, the inspector and the link all work with. */
public record Workbench<S, A>(String name, Recorder<S, A> recorder, Dialect<S, A> dialect) {
    public Exporter<S, A> exporter(String operation) {
        return Exporter.toFile(dialect, recorder.timeline(operation));
    }

    /** Reads all of the file before it touches the history. */
    public void importFrom(String operation, Object file, HistoryFiles.Work<byte[]> content) {
        S first = recorder.firstState(operation);
        Recording<S, A> recording = HistoryFiles.explained(
                operation, file, dialect.secrets(), () -> Importer.read(content.run(), dialect, () -> first));
        recorder.run(operation, recording.adoption());
    }

    public void dispatchTyped(String literal) {
        recorder.dispatch(dialect.actions().readTyped(literal));
    }

    public void dispatchChoice(JsonNode choice) {
        recorder.dispatch(dialect.actions().readChoice(choice));
    }

    public String describe(Throwable failure) {
        return dialect.secrets().describe(failure);
    }
}
