package dev.weir.selectors.graph;

import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.StatePath;
import io.vavr.control.Option;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes that a debugger shows as one selector. Its {@link Tracer} guards it. */
final class NodeGroup {
    /** More unnamed selectors of one kind than this were made in a loop, and the rest count as one. */
    private static final int MAX_ORDINAL = 5;

    final Key key;
    int nodes;
    int streams;

    private final int id;
    private final boolean perRow;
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
    private @Nullable Throwable stepFailure;

    /**
     * @param origin a derived node's label, a lens's path, or the class of another source's function
     * @param ordinal counts selectors that nothing else tells apart, from 1; it is 0 for those that belong together
     */
    record Key(Object origin, List<NodeGroup> inputs, int ordinal) {}

    NodeGroup(int id, Key key, Node first, long firstState) {
        this.id = id;
        this.key = key;
        this.perRow = isPerRow(first, key.inputs);
        this.firstState = firstState;
        this.sourceName = key.origin instanceof Class ? new SourceName(first.function) : null;
    }

    static Key keyOf(Node node, List<NodeGroup> inputs, Set<Key> taken) {
        if (!(node instanceof DerivedNode derived)) {
            String path = StatePath.labelOf(node.function);
            return new Key(path != null ? path : node.function.getClass(), inputs, 0);
        }
        Option<String> name = Names.givenTo(node.function).orElse(derived.recipe::givenName);
        String label = name.getOrElse(isKeyed(node) ? "by key" : derived.recipe.operation());
        int ordinal = name.isDefined() || isPerRow(node, inputs) ? 0 : 1;
        while (ordinal > 0 && ordinal < MAX_ORDINAL && taken.contains(new Key(label, inputs, ordinal))) {
            ordinal++;
        }
        return new Key(label, inputs, ordinal);
    }

    private static boolean isPerRow(Node node, List<NodeGroup> inputs) {
        return isKeyed(node)
                || (node instanceof DerivedNode derived && derived.route != null)
                || inputs.stream().anyMatch(input -> input.perRow);
    }

    private static boolean isKeyed(Node node) {
        return node.function instanceof Derivation derivation && derivation.isKeyed();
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
    boolean noteStep(long state, Node node, boolean changed, long took) {
        stepAt = state;
        if (node.value instanceof Failure failure) {
            stepFailure = failure.cause();
        } else if (changed) {
            stepEmitted += node.watchCount();
        }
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
        Tracer.Step step = new Tracer.Step(
                id, label(), causes, stepRuns, lastChangedAt == stepAt, stepEmitted, stepNanos, stepFailure);
        stepRuns = 0;
        stepEmitted = 0;
        stepNanos = 0;
        stepFailure = null;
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
