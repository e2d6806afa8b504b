package dev.weir.devtools.plugin;

import dev.weir.devtools.activity.Activity;
import dev.weir.devtools.format.AppJson;
import dev.weir.devtools.format.Exporter;
import dev.weir.devtools.format.HistoryFiles;
import dev.weir.devtools.format.Importer;
import dev.weir.devtools.format.Recording;
import dev.weir.devtools.history.Recorder;
import dev.weir.json.classpath.JacksonOnClassPath;
import io.vavr.Lazy;
import java.lang.reflect.Type;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * What the Java API, the inspector and the link all work with.
 *
 * @param builders the application's classes that were on the stack as the store was built
 */
public record RecordedStore<S, A>(
        String name,
        Type stateType,
        Class<A> actionType,
        Recorder<S, A> recorder,
        Activity<S, A> activity,
        Set<Class<?>> builders,
        Lazy<AppJson<S, A>> json) {
    /** The first call is the first need for Jackson, and fails if the class path has none that works. */
    public AppJson<S, A> appJson() {
        JacksonOnClassPath.require();
        return json.get();
    }

    public Exporter<S, A> exporter(String operation) {
        return Exporter.toFile(appJson(), recorder.timeline(operation));
    }

    /** Reads all of the file before it touches the history. */
    public void importFrom(String operation, Object file, HistoryFiles.Work<byte[]> content) {
        S first = recorder.firstState(operation);
        Recording<S, A> recording = HistoryFiles.explained(
                operation, file, appJson().secrets(), () -> Importer.read(content.run(), appJson(), () -> first));
        recorder.run(operation, recording.adoption());
    }

    public void dispatchTyped(String literal) {
        recorder.dispatch(appJson().actions().readTyped(literal));
    }

    public void dispatchChoice(JsonNode choice) {
        recorder.dispatch(appJson().actions().readChoice(choice));
    }

    public String describe(Throwable failure) {
        return appJson().secrets().describe(failure);
    }
}
