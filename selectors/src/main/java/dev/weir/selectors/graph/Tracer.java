package dev.weir.selectors.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures a graph for a debugger. It follows every node and hears of every failure, but measures only the states that
 * come through {@link SelectorGraph#advanceMeasured}.
 *
 * <p>The graph's owner feeds it, and any thread may ask for the {@link #figures}. Its monitor covers the bookkeeping
 * alone, never the application's code, so a reader cannot be kept waiting by a selector.
 */
public final class Tracer {
    private static final int FAILED_KEPT = 100;

    private final IdentityHashMap<Node, NodeGroup> groupOf = new IdentityHashMap<>();
    private final Map<NodeGroup.Key, NodeGroup> groups = new LinkedHashMap<>();

    /** The groups that did something for the current state. */
    private final List<NodeGroup> active = new ArrayList<>();

    /** A failure ends a selector's streams, but it stays in the picture, and so do its inputs. */
    private final Deque<NodeGroup> failed = new ArrayDeque<>();

    private final Function<@Nullable Object, String> describer;
    private final BiConsumer<String, Throwable> failures;
    private long states;
    private int groupsMade;

    /**
     * A selector's totals. Nodes of one name over the same inputs, such as a table's {@code byId} nodes, count as one.
     *
     * @param place the file and line that made it
     * @param inputs the ids of its inputs, which come before it; none for a function that reads the state itself
     * @param hits the states for which it did not have to run
     * @param failure the last thing that it threw
     */
    public record Figures(
            int id,
            String label,
            @Nullable String place,
            List<Integer> inputs,
            int nodes,
            int streams,
            long hits,
            long runs,
            long nanos,
            long longestNanos,
            @Nullable Throwable failure) {}

    /**
     * What one selector did for one state.
     *
     * @param causes the ids of the inputs that had changed
     * @param changed whether its result differs
     * @param emitted how many streams were told
     * @param failure what it, or an input, threw
     * @param outputs the first few of its nodes that have something to show
     * @param sources the labels of the functions that read the state for it, if it has outputs
     */
    public record Step(
            int id,
            String label,
            List<Integer> causes,
            int runs,
            boolean changed,
            int emitted,
            long nanos,
            @Nullable Throwable failure,
            List<Output> outputs,
            Set<String> sources) {}

    /**
     * A node whose result changed, in words, so that no old value is kept alive.
     *
     * @param key the row, group or parameter that it stands for
     * @param value what its streams got, if it has any
     */
    public record Output(@Nullable String key, @Nullable String value) {}

    /**
     * Both functions run on the graph's thread, and must not throw.
     *
     * @param failures gets the label of a selector that has failed a stream, and what it threw
     */
    public Tracer(Function<@Nullable Object, String> describer, BiConsumer<String, Throwable> failures) {
        this.describer = describer;
        this.failures = failures;
    }

    /** The subscribed selectors and those that have failed, each after its inputs. */
    public synchronized List<Figures> figures() {
        return groups.values().stream().map(group -> group.figures(states)).toList();
    }

    synchronized void beginState() {
        states++;
    }

    /** What the selectors did for the state. The steps in the making belong to the graph's thread. */
    List<Step> endState() {
        List<Step> steps =
                active.stream().map(group -> group.takeStep(describer)).toList();
        active.clear();
        return steps;
    }

    /** Starts to follow a node, and its inputs. */
    void add(Node node, @Nullable Object state) {
        if (groupOf.containsKey(node)) {
            return;
        }
        List<NodeGroup> inputs = new ArrayList<>();
        if (node instanceof DerivedNode derived) {
            for (Node input : derived.inputs) {
                add(input, state);
                inputs.add(groupOf(input));
            }
        }
        join(NodeGroup.keyOf(node, inputs, this::isLive), node);
        if (state != null) {
            groupOf(node).noteValue(node, state, false);
        }
    }

    private boolean isLive(NodeGroup.Key key) {
        NodeGroup group = groups.get(key);
        return group != null && group.nodes > 0;
    }

    private synchronized void join(NodeGroup.Key key, Node node) {
        NodeGroup group = groups.computeIfAbsent(key, absent -> new NodeGroup(++groupsMade, key, node, states));
        group.nodes++;
        group.streams += node.watchCount();
        groupOf.put(node, group);
    }

    synchronized void remove(Node node) {
        NodeGroup group = groupOf.remove(node);
        if (group != null) {
            group.nodes--;
            dropIfUnused(group);
        }
    }

    private void dropIfUnused(NodeGroup group) {
        if (group.nodes == 0 && group.pins == 0) {
            groups.remove(group.key);
        }
    }

    synchronized void addStreams(Node node, int count) {
        groupOf(node).streams += count;
    }

    /** The streams of this node are about to get the failure, which may be an input's. */
    void noteFailure(Node watched, Throwable cause) {
        NodeGroup thrower = groupOf(throwerBehind(watched));
        boolean isNews;
        synchronized (this) {
            isNews = !cause.equals(thrower.failure);
            thrower.failure = cause;
            NodeGroup ended = groupOf(watched);
            if (!failed.contains(ended)) {
                failed.add(ended);
                pin(ended, 1);
            }
            if (failed.size() > FAILED_KEPT) {
                pin(failed.remove(), -1);
            }
        }
        if (isNews) {
            failures.accept(thrower.fullLabel(), cause);
        }
    }

    private static Node throwerBehind(Node node) {
        if (node instanceof DerivedNode derived) {
            for (Node input : derived.inputs) {
                if (input.value instanceof Failure) {
                    return throwerBehind(input);
                }
            }
        }
        return node;
    }

    private void pin(NodeGroup group, int change) {
        boolean wasPinned = group.pins > 0;
        group.pins += change;
        dropIfUnused(group);
        if (wasPinned != (group.pins > 0)) {
            group.key.inputs().forEach(input -> pin(input, change));
        }
    }

    /** Does what {@link Node#refresh} does, and notes it. */
    boolean refresh(Node node, Object state) {
        Object inputsBefore = node instanceof DerivedNode derived ? derived.lastInputs : null;
        long start = System.nanoTime();
        boolean changed = node.refresh(state);
        long nanos = System.nanoTime() - start;

        NodeGroup group = groupOf(node);
        boolean ran = !(node instanceof DerivedNode derived) || derived.lastInputs != inputsBefore;
        if (ran) {
            synchronized (this) {
                group.noteRun(states, nanos);
            }
        }
        // Every source runs for every state, which is news only if its value changed.
        boolean news = changed || (ran && node instanceof DerivedNode);
        if (news && group.noteStep(states, node, changed, nanos)) {
            active.add(group);
        }
        group.noteValue(node, state, changed);
        return changed;
    }

    /** Does what {@link Node#wholeValue} does. For a sorted list, most of the work is here. */
    void complete(Node node) {
        if (node.value instanceof DeferredList) {
            long start = System.nanoTime();
            node.wholeValue();
            long nanos = System.nanoTime() - start;
            synchronized (this) {
                groupOf(node).addToRun(nanos);
            }
        }
    }

    private NodeGroup groupOf(Node node) {
        return Objects.requireNonNull(groupOf.get(node));
    }
}
