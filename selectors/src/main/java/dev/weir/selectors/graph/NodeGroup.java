package dev.weir.selectors.graph;

import dev.weir.selectors.support.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that a debugger shows as one selector. Its {@link Tracer} guards it. */
final class NodeGroup {
    final Key key;
    int nodes;
    int streams;

    private final int id;
    private final long firstState;
    private final @Nullable SourceName sourceName;

    private long runs;
    private long nanos;
    private long statesRunFor;
    private long lastRunAt = -1;
    private long lastChangedAt = -1;

    // The step in the making.
    private long stepAt;
    private int stepRuns;
    private int stepEmitted;
    private long stepNanos;

    /** The origin is a derived node's label, and the class of a source's function. */
    record Key(Object origin, List<NodeGroup> inputs) {}

    NodeGroup(int id, Key key, Node first, long firstState) {
        this.id = id;
        this.key = key;
        this.firstState = firstState;
        this.sourceName = first instanceof SourceNode ? new SourceName(first.function) : null;
    }

    static Key keyOf(Node node, List<NodeGroup> inputs) {
        Object origin = node instanceof DerivedNode derived
                ? Names.givenTo(node.function).getOrElse(derived.recipe::operation)
                : node.function.getClass();
        return new Key(origin, inputs);
    }

    void noteValue(Node node, Object state, boolean changed) {
        if (sourceName != null && (changed || sourceName.isUntried())) {
            sourceName.narrow(state, node.value);
        }
    }

    void noteRun(long state, long took) {
        runs++;
        nanos += took;
        if (lastRunAt != state) {
            lastRunAt = state;
            statesRunFor++;
        }
    }

    /** Returns true if this begins a step. */
    boolean noteStep(long state, boolean changed, int emitted, long took) {
        stepAt = state;
        stepEmitted += emitted;
        stepNanos += took;
        if (changed) {
            lastChangedAt = state;
        }
        return stepRuns++ == 0;
    }

    Tracer.Step takeStep() {
        List<Integer> causes = key.inputs.stream()
                .filter(input -> input.lastChangedAt == stepAt)
                .map(input -> input.id)
                .distinct()
                .toList();
        Tracer.Step step =
                new Tracer.Step(id, label(), causes, stepRuns, lastChangedAt == stepAt, stepEmitted, stepNanos);
        stepRuns = 0;
        stepEmitted = 0;
        stepNanos = 0;
        return step;
    }

    Tracer.Figures figures(long states) {
        List<Integer> inputs = key.inputs.stream().map(input -> input.id).toList();
        return new Tracer.Figures(id, label(), inputs, nodes, streams, states - firstState - statesRunFor, runs, nanos);
    }

    private String label() {
        return sourceName != null ? sourceName.label() : key.origin.toString();
    }
}
