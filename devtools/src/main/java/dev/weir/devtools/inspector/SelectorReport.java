package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Activity;
import dev.weir.devtools.activity.ReducerCosts;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.inspector.Moment.Line;
import dev.weir.devtools.view.Search;
import dev.weir.devtools.view.View;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.graph.Tracer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What the selectors and the reducer did, and what that cost. */
final class SelectorReport {
    private static final int MAX_SELECTORS = 300;
    private static final String COMPONENT = "state.";

    private SelectorReport() {}

    static <S, A> ObjectNode totals(Wording<S, A> wording) {
        Activity<S, A> activity = wording.recorded().activity();
        List<Tracer.Figures> all = activity.selectors();
        ObjectNode page = JsonNodeFactory.instance.objectNode().put("total", all.size());
        ArrayNode list = page.putArray("selectors");
        for (Tracer.Figures selector : all.subList(0, Math.min(MAX_SELECTORS, all.size()))) {
            ObjectNode figures = list.addObject()
                    .put("id", selector.id())
                    .put("label", selector.label())
                    .put("place", selector.place())
                    .put("nodes", selector.nodes())
                    .put("streams", selector.streams())
                    .put("hits", selector.hits())
                    .put("runs", selector.runs())
                    .put("nanos", selector.nanos())
                    .put("longest", selector.longestNanos());
            selector.inputs().forEach(figures.putArray("inputs")::add);
            if (selector.failure() != null) {
                figures.put("failure", wording.briefly(selector.failure()));
            }
        }
        ArrayNode reducers = page.putArray("reducers");
        for (ReducerCosts.Cost cost : activity.reducerCosts().all()) {
            reducers.addObject()
                    .put(
                            "type",
                            wording.recorded().appJson().actions().catalog().typeOfKind(cost.kind()))
                    .put("runs", cost.runs())
                    .put("nanos", cost.nanos())
                    .put("longest", cost.longestNanos());
        }
        return page;
    }

    static void addSteps(ObjectNode entry, Trace trace, Wording<?, ?> wording) {
        Trace.Measures measures = trace.measures();
        if (measures == null || measures.selection().steps() == null) {
            return;
        }
        ArrayNode list = entry.put("reducerNanos", measures.reducerNanos())
                .put("batch", measures.selection().actions())
                .putArray("steps");
        for (Tracer.Step step : stepsOf(trace)) {
            ObjectNode line = list.addObject()
                    .put("id", step.id())
                    .put("label", step.label())
                    .put("runs", step.runs())
                    .put("changed", step.changed())
                    .put("emitted", step.emitted())
                    .put("nanos", step.nanos());
            step.causes().forEach(line.putArray("causes")::add);
            if (step.failure() != null) {
                line.put("failure", wording.recorded().describe(step.failure()));
            }
        }
    }

    private static List<Tracer.Step> stepsOf(Trace trace) {
        List<Tracer.Step> steps =
                trace.measures() == null ? null : trace.measures().selection().steps();
        return steps == null ? List.of() : steps.subList(0, Math.min(MAX_SELECTORS, steps.size()));
    }

    /**
     * Each step's keys and values, by its id. A selector can make anything of a secret, so they are hidden if a part of
     * the state that it reads has one.
     */
    static <S, A> ObjectNode outputs(Line<S, A> line, Wording<S, A> wording) {
        ObjectNode all = JsonNodeFactory.instance.objectNode();
        Trace trace = line.trace();
        Map<String, Boolean> readsSecrets = new HashMap<>();
        for (Tracer.Step step : trace == null ? List.<Tracer.Step>of() : stepsOf(trace)) {
            boolean isHidden = !wording.viewer().secrets().isEmpty()
                    && step.sources().stream()
                            .anyMatch(source -> readsSecrets.computeIfAbsent(
                                    source,
                                    label -> hasSecret(
                                            wording.stateOf(line.entry().state()), label)));
            ArrayNode outputs = all.putArray(Integer.toString(step.id()));
            if (isHidden) {
                outputs.addObject().put("hidden", true);
            } else {
                step.outputs()
                        .forEach(output ->
                                outputs.addObject().put("key", output.key()).put("value", output.value()));
            }
        }
        return all;
    }

    /** Where the label is no path, or one that JSON names otherwise, it may read all that is below the last known step. */
    private static boolean hasSecret(View state, String source) {
        List<String> steps = source.startsWith(COMPONENT)
                ? List.of(source.substring(COMPONENT.length()))
                : source.startsWith("/") ? Pointers.steps(source) : List.of();
        View read = state;
        for (String step : steps) {
            View inner =
                    read.kind() == View.Kind.OBJECT ? read.at(List.of(step)).getOrNull() : null;
            if (inner == null || inner.kind() == View.Kind.STEPS) {
                break;
            }
            read = inner;
        }
        return Search.holdsHidden(read);
    }
}
