package dev.weir.selectors.graph;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The subscribed selectors of one store, or of one {@code observe} stream.
 *
 * <p>A new state is read by every source. A changed node queues its dependents, and the queue hands out the lowest node
 * first. So a node runs at most once for a state, only if an input changed, and only after all its inputs are settled.
 * Listeners hear nothing until the whole graph is settled, and then in the order in which they subscribed.
 *
 * <p>A node lives while a watch or a dependent uses it. A failure flows down as a value and ends every watch that it
 * reaches, so no failed node outlasts the state at which it failed.
 *
 * <p>The graph is not thread-safe: its owner calls it from one thread at a time.
 */
public final class SelectorGraph {
    private final DirtyQueue dirty = new DirtyQueue();
    private SourceNode[] sources = new SourceNode[0];
    private int sourceCount;
    private Map<Object, Node> nodes = new HashMap<>();
    private long watchesMade;
    private @Nullable Tracer tracer;

    /** The tracer, while it measures a state. */
    private @Nullable Tracer measuring;

    /** Applies a function outside any graph, and fails as its stream would. */
    public static Object select(Function<Object, ?> function, Object state) {
        Object value;
        try {
            value = function.apply(state);
        } catch (Throwable failure) {
            Failure.noteSource(function, failure);
            throw failure;
        }
        if (value == null) {
            throw selectedNull(function);
        }
        return value;
    }

    /** Starts watching at {@code state}, which must be the state that the graph last advanced to, if any. */
    public Watch watch(Function<Object, ?> function, Object state, Watch.Listener listener) {
        Node node = acquire(function, state);
        Watch watch = new Watch(listener, watchesMade++, node);
        if (tracer != null) {
            tracer.addStreams(node, 1);
        }
        Object outcome = outcomeOf(node);
        if (outcome instanceof Failure) {
            tell(watch, outcome);
        } else {
            listener.onFirst(outcome);
        }
        return watch;
    }

    /** Ends the watch, if it has not ended, and removes the nodes that only it used. */
    public void unwatch(Watch watch) {
        Node node = watch.node;
        if (node != null) {
            watch.unlinkFrom(node);
            if (tracer != null) {
                tracer.addStreams(node, -1);
            }
            releaseIfUnused(node);
        }
    }

    /** Reports to this tracer, in place of any other. The state is the one that the graph is at, if that is known. */
    public void startTracing(Tracer started, @Nullable Object state) {
        tracer = started;
        nodes.values().stream()
                .sorted(Comparator.comparingLong(Node::firstWatchOrder))
                .forEach(node -> started.add(node, state));
    }

    public void stopTracing(Tracer stopped) {
        if (tracer == stopped) {
            tracer = null;
        }
    }

    /** Like {@link #advance}, and returns what each selector did if there is a tracer. */
    public List<Tracer.Step> advanceMeasured(Object state) {
        Tracer current = tracer;
        if (current == null) {
            advance(state);
            return List.of();
        }
        current.beginState();
        measuring = current;
        try {
            advance(state);
        } finally {
            measuring = null;
        }
        return current.endState();
    }

    /** Moves the graph to a new state, and tells the listeners whose value changed. */
    public void advance(Object state) {
        if (measuring == null && sourceCount == 1 && sources[0].dependents == null) {
            // With one plain function there is nothing to order.
            SourceNode only = sources[0];
            if (only.refresh(state)) {
                announce(only);
            }
            return;
        }
        // Null, or the one changed node, or a list of them: the first two cases are common, and allocate nothing.
        Object changed = null;
        for (int i = 0; i < sourceCount; i++) {
            changed = refresh(sources[i], state, changed);
        }
        for (DerivedNode node = dirty.poll(); node != null; node = dirty.poll()) {
            changed = refresh(node, state, changed);
        }
        if (changed instanceof Node only) {
            announce(only);
        } else if (changed != null) {
            announce(Erased.<List<Node>>cast(changed));
        }
    }

    /** Returns the changed nodes, with this one added if it has watches that must hear of it. */
    private @Nullable Object refresh(Node node, Object state, @Nullable Object changed) {
        Object previous = node.value;
        boolean differs = measuring == null ? node.refresh(state) : measuring.refresh(node, state);
        if (node.dependents != null && node.value != previous) {
            node.dependents.mark(previous, node.value, dirty);
        }
        if (!differs || node.firstWatch == null) {
            return changed;
        }
        if (measuring != null) {
            measuring.complete(node);
        }
        if (changed == null) {
            return node;
        }
        List<Node> all = changed instanceof Node only ? new ArrayList<>(List.of(only)) : Erased.cast(changed);
        all.add(node);
        return all;
    }

    private void announce(List<Node> changed) {
        if (inSubscriptionOrder(changed)) {
            changed.forEach(this::announce);
            return;
        }
        List<Watch> watches = new ArrayList<>();
        for (Node node : changed) {
            for (Watch watch = node.firstWatch; watch != null; watch = watch.next) {
                watches.add(watch);
            }
        }
        watches.sort((a, b) -> Long.compare(a.order, b.order));
        watches.forEach(watch -> tell(watch, outcomeOf(Objects.requireNonNull(watch.node))));
    }

    private static boolean inSubscriptionOrder(List<Node> changed) {
        long reached = -1;
        for (Node node : changed) {
            if (Objects.requireNonNull(node.firstWatch).order < reached) {
                return false;
            }
            reached = Objects.requireNonNull(node.lastWatch).order;
        }
        return true;
    }

    private void announce(Node node) {
        Object outcome = outcomeOf(node);
        for (Watch watch = node.firstWatch; watch != null; ) {
            Watch next = watch.next;
            tell(watch, outcome);
            watch = next;
        }
    }

    private void tell(Watch watch, Object outcome) {
        if (outcome instanceof Failure failure) {
            // The selector that was subscribed to may be another than the one that threw.
            Node node = Objects.requireNonNull(watch.node);
            Failure.noteSource(node.function, failure.cause());
            if (tracer != null) {
                tracer.noteFailure(node, failure.cause());
            }
            unwatch(watch);
            watch.listener.onFailure(failure.cause());
        } else {
            watch.listener.onChange(outcome);
        }
    }

    private static Object outcomeOf(Node node) {
        Object value = node.wholeValue();
        return value != null ? value : new Failure(selectedNull(node.function));
    }

    private static NullPointerException selectedNull(Object function) {
        return new NullPointerException("select: the selector '" + Names.of(function)
                + "' returned null, which a stream cannot carry. Return an Option for a value that may be absent.");
    }

    private Node acquire(Function<Object, ?> function, Object state) {
        Object identity = Derivation.identityOf(function);
        Node node = nodes.get(identity);
        if (node == null) {
            node = function instanceof Derivation derivation
                    ? newDerived(identity, function, derivation, state)
                    : addSource(new SourceNode(identity, function));
            if (node.value == Node.UNSET) {
                node.refresh(state);
            }
            nodes.put(identity, node);
            if (tracer != null) {
                tracer.add(node, state);
            }
        }
        return node;
    }

    private Node newDerived(Object identity, Function<Object, ?> function, Derivation derivation, Object state) {
        try {
            Recipe recipe = derivation.newRecipe(state);
            List<Function<Object, ?>> functions = recipe.inputs();
            Node[] inputs = new Node[functions.size()];
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = acquire(functions.get(i), state);
            }
            DerivedNode node = new DerivedNode(identity, function, recipe, inputs);
            for (Node input : inputs) {
                if (input.dependents == null) {
                    input.dependents = new Dependents();
                }
                input.dependents.add(node);
            }
            return node;
        } catch (Throwable failure) {
            // A family's factory or a key selector threw. The stand-in goes when the watch that needs it fails.
            Node standIn = addSource(new SourceNode(identity, function));
            standIn.value = Failure.of(function, failure);
            return standIn;
        }
    }

    private SourceNode addSource(SourceNode source) {
        if (sourceCount == sources.length) {
            sources = Arrays.copyOf(sources, 2 * sourceCount + 1);
        }
        source.index = sourceCount++;
        sources[source.index] = source;
        return source;
    }

    private void releaseIfUnused(Node start) {
        Deque<Node> candidates = new ArrayDeque<>(List.of(start));
        for (Node node = candidates.poll(); node != null; node = candidates.poll()) {
            if (node.isUnused() && nodes.remove(node.identity, node)) {
                detach(node, candidates);
                if (tracer != null) {
                    tracer.remove(node);
                }
            }
        }
        if (nodes.isEmpty() && sourceCount == 0) {
            // Neither collection shrinks by itself.
            nodes = new HashMap<>();
            sources = new SourceNode[0];
        }
    }

    private void detach(Node node, Deque<Node> candidates) {
        if (node instanceof SourceNode source) {
            SourceNode last = sources[--sourceCount];
            last.index = source.index;
            sources[source.index] = last;
            Arrays.fill(sources, sourceCount, sourceCount + 1, null);
        } else if (node instanceof DerivedNode derived) {
            for (Node input : derived.inputs) {
                if (input.dependents != null) {
                    input.dependents.remove(derived);
                    if (input.dependents.isEmpty()) {
                        input.dependents = null;
                    }
                }
                candidates.add(input);
            }
        }
    }
}
