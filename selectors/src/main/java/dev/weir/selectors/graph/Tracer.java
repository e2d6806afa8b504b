package dev.weir.selectors.graph;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Measures a graph for a debugger.
 *
 * <p>The graph's owner feeds it, and any thread may ask for the {@link #figures}. Its monitor covers the bookkeeping
 * alone, never a selector, so a reader cannot be kept waiting by one.
 */
public final class Tracer {
    private final IdentityHashMap<Node, NodeGroup> groupOf = new IdentityHashMap<>();
    private final Map<NodeGroup.Key, NodeGroup> groups = new LinkedHashMap<>();

    /** The groups that did something for the current state. */
    private final List<NodeGroup> active = new ArrayList<>();

    private long states;
    private int groupsMade;

    /**
     * A selector's totals. Nodes of one name over the same inputs, such as a table's {@code byId} nodes, count as one.
     *
     * @param inputs the ids of its inputs, which come before it; none for a function that reads the state itself
     * @param hits the states for which it did not have to run
     */
    public record Figures(
            int id, String label, List<Integer> inputs, int nodes, int streams, long hits, long runs, long nanos) {}

    /**
     * What one selector did for one state.
     *
     * @param causes the ids of the inputs that had changed
     * @param changed whether its result differs
     * @param emitted how many streams were told
     * @param failure what it, or an input, threw
     */
    public record Step(
            int id,
            String label,
            List<Integer> causes,
            int runs,
            boolean changed,
            int emitted,
            long nanos,
            @Nullable Throwable failure) {}

    /** The subscribed selectors, each after its inputs. */
    public synchronized List<Figures> figures() {
        return groups.values().stream().map(group -> group.figures(states)).toList();
    }

    /** What the selectors did since the last call. Only the graph's owner may ask. */
    public synchronized List<Step> takeSteps() {
        List<Step> steps = active.stream().map(NodeGroup::takeStep).toList();
        active.clear();
        return steps;
    }

    /** Starts to follow a node, and its inputs. */
    void add(Node node) {
        if (groupOf.containsKey(node)) {
            return;
        }
        List<NodeGroup> inputs = new ArrayList<>();
        if (node instanceof DerivedNode derived) {
            for (Node input : derived.inputs) {
                add(input);
                inputs.add(groupOf(input));
            }
        }
        join(NodeGroup.keyOf(node, inputs, groups.keySet()), node);
    }

    private synchronized void join(NodeGroup.Key key, Node node) {
        NodeGroup group = groups.computeIfAbsent(key, absent -> new NodeGroup(++groupsMade, key, node, states));
        group.nodes++;
        group.streams += node.watchCount();
        groupOf.put(node, group);
    }

    synchronized void remove(Node node) {
        NodeGroup group = groupOf.remove(node);
        if (group != null && --group.nodes == 0) {
            groups.remove(group.key);
        }
    }

    synchronized void addStreams(Node node, int count) {
        groupOf(node).streams += count;
    }

    synchronized void beginState() {
        states++;
        active.forEach(NodeGroup::takeStep);
        active.clear();
    }

    /** Does what {@link Node#refresh} does, and notes it. */
    boolean refresh(Node node, Object state) {
        Object inputsBefore = node instanceof DerivedNode derived ? derived.lastInputs : null;
        long start = System.nanoTime();
        boolean changed = node.refresh(state);
        long nanos = System.nanoTime() - start;

        NodeGroup group = groupOf(node);
        boolean ran = !(node instanceof DerivedNode derived) || derived.lastInputs != inputsBefore;
        synchronized (this) {
            if (ran) {
                group.noteRun(states, nanos);
            }
            // Every source runs for every state, which is news only if its value changed.
            boolean news = changed || (ran && node instanceof DerivedNode);
            if (news && group.noteStep(states, node, changed, nanos)) {
                active.add(group);
            }
        }
        group.noteValue(node, state, changed);
        return changed;
    }

    private NodeGroup groupOf(Node node) {
        return Objects.requireNonNull(groupOf.get(node));
    }
}
