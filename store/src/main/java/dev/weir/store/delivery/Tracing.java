package dev.weir.store.delivery;

import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Tracer;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps a tracer on the graph. As a listener it starts at a definite commit, and hears each one after the graph has.
 */
record Tracing(SelectorGraph graph, Tracer tracer, Consumer<List<?>> afterCommit) implements CommitListener {
    @Override
    public void onStart() {
        graph.startTracing(tracer);
    }

    @Override
    public void onCommit(Commit commit) {
        afterCommit.accept(commit.transitions());
    }

    @Override
    public void onEnd() {
        graph.stopTracing(tracer);
    }
}
