package dev.weir.selectors.graph;

import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.Places;
import dev.weir.selectors.support.StatePath;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes that a debugger shows as one selector. Its {@link Tracer} guards it. */
final class NodeGroup {
    /** More unnamed selectors of one kind than this were made in a loop, and the rest count as one. */
    private static final int MAX_ORDINAL = 5;

    private static final int MAX_OUTPUTS = 5;

    final Key key;
    int nodes;
    int streams;

    /** How many failed selectors keep it in the picture, directly or through one that reads it. */
    int pins;

    @Nullable
    Throwable failure;

    private final int id;
    private final @Nullable String place;
    private final Set<NodeGroup> sources = new LinkedHashSet<>();
    private final boolean perRow;
    private final long firstState;
    private final @Nullable SourceName sourceName;

    private long runs;
    private long nanos;
    private long lastNanos;
    private long longestNanos;
    private long statesRunFor;
    private long lastRunAt = -1;
    private long lastChangedAt = -1;

    // The step in the making.
    private long stepAt;
    private int stepRuns;
    private int stepEmitted;
    private long stepNanos;
    private @Nullable Throwable stepFailure;
    private final List<Result> stepResults = new ArrayList<>();

    private record Result(@Nullable Object key, @Nullable Object value) {}

    /**
     * @param origin a derived node's label, a lens's path, or the class of another source's function
     * @param place where an unnamed selector was made
     * @param ordinal counts selectors that nothing else tells apart, from 1; it is 0 for those that belong together
     */
    record Key(Object origin, @Nullable String place, List<NodeGroup> inputs, int ordinal) {}

    NodeGroup(int id, Key key, Node first, long firstState) {
        this.id = id;
        this.key = key;
        this.perRow = isPerRow(first, key.inputs);
        this.firstState = firstState;
        this.sourceName = key.origin instanceof Class ? new SourceName(first.function) : null;
        this.place = first instanceof DerivedNode derived ? derived.recipe.place() : Places.ofFirstUse(first.function);
        if (key.inputs.isEmpty()) {
            sources.add(this);
        }
        key.inputs.forEach(input -> sources.addAll(input.sources));
    }

    static Key keyOf(Node node, List<NodeGroup> inputs, Predicate<Key> isTaken) {
        if (!(node instanceof DerivedNode derived)) {
            String path = StatePath.labelOf(node.function);
            return new Key(path != null ? path : node.function.getClass(), null, inputs, 0);
        }
        Option<String> name = Names.givenTo(node.function).orElse(derived.recipe::givenName);
        String label = name.getOrElse(isKeyed(node) ? "by key" : derived.recipe.operation());
        String place = name.isDefined() ? null : derived.recipe.place();
        int ordinal = name.isDefined() || isPerRow(node, inputs) ? 0 : 1;
        while (ordinal > 0 && ordinal < MAX_ORDINAL && isTaken.test(new Key(label, place, inputs, ordinal))) {
            ordinal++;
        }
        return new Key(label, place, inputs, ordinal);
    }

    private static boolean isPerRow(Node node, List<NodeGroup> inputs) {
        return isKeyed(node)
                || (node instanceof DerivedNode derived && derived.route != null)
                || inputs.stream().anyMatch(input -> input.perRow);
    }

    private static boolean isKeyed(Node node) {
        return node.function instanceof Derivation derivation && derivation.isKeyed();
    }

    /** A selector over one row has that row's key. */
    private static @Nullable Object rowKeyOf(Node node) {
        if (!(node instanceof DerivedNode derived)) {
            return null;
        }
        Object key = derived.route != null ? derived.route.key() : ((Derivation) node.function).parameter();
        for (int i = 0; key == null && i < derived.inputs.length; i++) {
            key = rowKeyOf(derived.inputs[i]);
        }
        return key;
    }

    void noteValue(Node node, Object state, boolean changed) {
        if (sourceName != null && (changed || sourceName.isUntried())) {
            sourceName.narrow(state, node.value);
        }
    }

    void noteRun(long state, long took) {
        runs++;
        if (lastRunAt != state) {
            lastRunAt = state;
            statesRunFor++;
            lastNanos = 0;
        }
        addTime(took);
    }

    /** Counts work that the last run had left for later. */
    void addToRun(long took) {
        addTime(took);
        stepNanos += took;
    }

    private void addTime(long took) {
        nanos += took;
        lastNanos += took;
        longestNanos = Math.max(longestNanos, lastNanos);
    }

    /** Returns true if this begins a step. */
    boolean noteStep(long state, Node node, boolean changed, long took) {
        stepAt = state;
        if (node.value instanceof Failure thrown) {
            stepFailure = thrown.cause();
        } else if (changed) {
            stepEmitted += node.watchCount();
        }
        if (changed && stepResults.size() < MAX_OUTPUTS && (perRow || node.firstWatch != null)) {
            boolean isEmitted = node.firstWatch != null && !(node.value instanceof Failure);
            stepResults.add(new Result(perRow ? rowKeyOf(node) : null, isEmitted ? node.value : null));
        }
        stepNanos += took;
        if (changed) {
            lastChangedAt = state;
        }
        return stepRuns++ == 0;
    }

    Tracer.Step takeStep(Function<@Nullable Object, String> describer) {
        List<Integer> causes = key.inputs.stream()
                .filter(input -> input.lastChangedAt == stepAt)
                .map(input -> input.id)
                .distinct()
                .toList();
        List<Tracer.Output> outputs = stepResults.stream()
                .filter(result -> result.key != null || result.value != null)
                .map(result -> new Tracer.Output(
                        result.key == null ? null : describer.apply(result.key),
                        result.value == null ? null : describer.apply(result.value)))
                .toList();
        Set<String> read = outputs.isEmpty()
                ? Set.of()
                : sources.stream().map(NodeGroup::label).collect(Collectors.toUnmodifiableSet());
        Tracer.Step step = new Tracer.Step(
                id,
                label(),
                causes,
                stepRuns,
                lastChangedAt == stepAt,
                stepEmitted,
                stepNanos,
                stepFailure,
                outputs,
                read);
        stepResults.clear();
        stepRuns = 0;
        stepEmitted = 0;
        stepNanos = 0;
        stepFailure = null;
        return step;
    }

    Tracer.Figures figures(long states) {
        List<Integer> inputs = key.inputs.stream().map(input -> input.id).toList();
        long hits = states - firstState - statesRunFor;
        return new Tracer.Figures(id, label(), place, inputs, nodes, streams, hits, runs, nanos, longestNanos, failure);
    }

    String fullLabel() {
        return place == null ? label() : label() + " (" + place + ")";
    }

    private String label() {
        return sourceName != null ? sourceName.label() : key.origin.toString();
    }
}
