package dev.weir.benchmarks;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weir.benchmarks.Rows.Task;
import dev.weir.json.StateJson;
import dev.weir.selectors.Entities;
import io.vavr.collection.HashMap;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** Making and applying the patch of one edit, to the middle row of each kind of state. */
public class Patching extends Defaults {
    @Param({"1000", "100000"})
    public int rows;

    @Param({"record", "class", "Vector", "HashMap"})
    public String state = "";

    private Supplier<Object> diff = Object::new;
    private Supplier<Object> apply = Object::new;

    record RecordRoot(Entities<Integer, Task> tasks) {}

    /** What Kotlin makes of a data class. */
    static final class ClassRoot {
        @JsonProperty
        final Entities<Integer, Task> tasks;

        @JsonCreator
        ClassRoot(@JsonProperty("tasks") Entities<Integer, Task> tasks) {
            this.tasks = tasks;
        }
    }

    @Setup
    public void edit() {
        Rows all = new Rows(rows);
        switch (state) {
            case "record" ->
                prepare(
                        StateJson.of(RecordRoot.class),
                        new RecordRoot(all.table()),
                        (root, task) -> new RecordRoot(root.tasks().put(task.id(), task)));
            case "class" ->
                prepare(
                        StateJson.of(ClassRoot.class),
                        new ClassRoot(all.table()),
                        (root, task) -> new ClassRoot(root.tasks.put(task.id(), task)));
            case "Vector" ->
                prepare(
                        StateJson.of(new TypeReference<Vector<Task>>() {}),
                        Vector.ofAll(all.table().values()),
                        (tasks, task) -> tasks.update(task.id(), task));
            default ->
                prepare(
                        StateJson.of(new TypeReference<HashMap<Integer, Task>>() {}),
                        all.vavrMap(),
                        (tasks, task) -> tasks.put(task.id(), task));
        }
        settle();
    }

    private <T> void prepare(StateJson<T> json, T before, BiFunction<T, Task, T> put) {
        T after = put.apply(before, new Task(rows / 2, -1, true));
        JsonNode patch = json.diff(before, after);
        diff = () -> json.diff(before, after);
        apply = () -> json.apply(before, patch);
    }

    @Benchmark
    public Object diff() {
        return diff.get();
    }

    @Benchmark
    public Object apply() {
        return apply.get();
    }
}
