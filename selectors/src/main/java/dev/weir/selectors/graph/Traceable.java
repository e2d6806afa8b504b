package dev.weir.selectors.graph;

import java.util.List;
import java.util.function.Consumer;
import reactor.core.Disposable;

/** An owner of a graph that lets a debugger watch it work. A store's plugin host is one. */
public interface Traceable {
    /**
     * Feeds the tracer until the result is disposed of.
     *
     * @param afterCommit gets each later commit's transitions on the graph's thread, once the graph has seen its state
     */
    Disposable trace(Tracer tracer, Consumer<List<?>> afterCommit);
}
