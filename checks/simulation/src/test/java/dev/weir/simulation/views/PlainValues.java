package dev.weir.simulation.views;

import dev.weir.selectors.Entities;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.Project;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelApp;
import dev.weir.simulation.model.ModelProject;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Copies Weir's values into the model's forms: a table is a list of entries, and an option an {@code Optional}. */
public final class PlainValues {
    private PlainValues() {}

    public static Object of(Object value) {
        if (value instanceof Entities<?, ?> table) {
            return entriesOf(table);
        }
        if (value instanceof Option<?> option) {
            return option.toJavaOptional().map(PlainValues::of);
        }
        if (value instanceof List<?> list) {
            return elementsOf(list);
        }
        return value instanceof App app ? ofApp(app) : value;
    }

    public static ModelApp ofApp(App app) {
        Undoable<Project> project = app.project();
        boolean hasLeftOut = project.undoSteps() < project.past().size();
        List<ModelProject> versions = (hasLeftOut
                        ? project.past()
                        : project.past().append(project.present()))
                .appendAll(project.future())
                .map(PlainValues::ofProject)
                .toJavaList();
        Optional<String> group = project.openGroup()
                .toJavaOptional()
                .map(name -> name.replaceFirst("^weir.leftOut:?", ""))
                .filter(name -> !name.isEmpty());
        return new ModelApp(versions, project.undoSteps(), ofProject(project.present()), group, app.screen());
    }

    private static ModelProject ofProject(Project project) {
        return new ModelProject(rowsOf(project.issues(), Issue::id), rowsOf(project.users(), User::id));
    }

    private static <K, V> List<V> rowsOf(Entities<K, V> table, Function<V, K> keyOf) {
        List<V> rows = new ArrayList<>();
        table.forEach(entry -> {
            agree(entry._1(), keyOf.apply(entry._2()), "a row's key");
            rows.add(entry._2());
        });
        return rows;
    }

    /** Reads the table in every way that it offers, since each may have its own path through the structure. */
    private static <K, V> List<Map.Entry<K, Object>> entriesOf(Entities<K, V> table) {
        List<Map.Entry<K, Object>> entries = new ArrayList<>();
        List<K> keys = table.keys();
        List<V> values = table.values();
        table.forEach(entry -> {
            int index = entries.size();
            agree(table.get(entry._1()).getOrNull(), entry._2(), "get");
            agree(table.indexOf(entry._1()), index, "indexOf");
            agree(keys.get(index), entry._1(), "keys()");
            agree(values.get(index), entry._2(), "values()");
            entries.add(Map.entry(entry._1(), of(entry._2())));
        });
        agree(table.size(), entries.size(), "size");
        return entries;
    }

    private static List<Object> elementsOf(List<?> list) {
        List<Object> elements = new ArrayList<>();
        for (Object element : list) {
            agree(list.get(elements.size()), element, "List.get");
            elements.add(of(element));
        }
        agree(list.size(), elements.size(), "List.size");
        return elements;
    }

    private static void agree(Object read, Object iterated, String way) {
        if (!iterated.equals(read)) {
            throw new IllegalStateException(way + " gives " + read + ", where iterating gives " + iterated);
        }
    }
}
