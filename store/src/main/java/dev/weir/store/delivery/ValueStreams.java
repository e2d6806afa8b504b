package dev.weir.store.delivery;

import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Tracer;
import dev.weir.selectors.graph.Watch;
import dev.weir.store.delivery.CommitLog.Snapshot;
import dev.weir.store.probe.Probe;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The selectors' streams and their graph, which belong to the deliverer.
 *
 * <p>A new subscriber must start at the latest commit without a lock, while the graph may be many commits behind. If
 * nobody delivers and the graph is up to date, it simply attaches. Otherwise it queues a {@link Join}, and only then is
 * its starting commit fixed, by itself or by the deliverer, whoever comes first. Because the join was queued before, the
 * graph cannot have passed that commit, and the deliverer attaches it on getting there. The subscriber meanwhile selects
 * its first value by itself.
 */
final class ValueStreams {
    private final SelectorGraph graph = new SelectorGraph();
    private final Queue<Join> joinsAhead =
            new PriorityQueue<>(Comparator.comparingLong(join -> join.start().number()));
    private final CommitLog log;
    private final DeliveryLoop loop;
    private final Probes probes;
    private Map<ValueSubscription, Watch> watches = new LinkedHashMap<>();
    private boolean closed;

    private final class Join implements Runnable {
        final ValueSubscription stream;
        private final AtomicReference<@Nullable Snapshot> start = new AtomicReference<>();

        Join(ValueSubscription stream) {
            this.stream = stream;
        }

        Snapshot start() {
            if (start.get() == null) {
                start.compareAndSet(null, log.latestSnapshot());
            }
            return Objects.requireNonNull(start.get());
        }

        @Override
        public void run() {
            if (!attachAt(start(), stream)) {
                joinsAhead.add(this);
            }
        }
    }

    ValueStreams(CommitLog log, DeliveryLoop loop, Probes probes) {
        this.log = log;
        this.loop = loop;
        this.probes = probes;
    }

    /** Gives the stream its first value, and its place among the commits. Any thread calls it, and must then drain. */
    void add(ValueSubscription stream) {
        if (!loop.tryAsDeliverer(() -> attachAt(log.latestSnapshot(), stream))) {
            Join join = new Join(stream);
            loop.add(join);
            stream.selectFirst(join.start().root());
        }
    }

    void advance(Object root, boolean changed) {
        Probe.Debugger<?, ?> debugger = probes.debugger();
        if (debugger != null) {
            debugger.advance(graph, log.delivered(), root, changed);
        } else if (changed) {
            graph.advance(root);
        }
        while (!joinsAhead.isEmpty() && joinsAhead.element().start().number() <= log.delivered()) {
            attach(joinsAhead.remove().stream, root);
        }
    }

    /** Returns false if the graph has yet to reach that commit. */
    private boolean attachAt(Snapshot start, ValueSubscription stream) {
        boolean reached = start.number() == log.delivered();
        if (reached) {
            attach(stream, start.root());
        }
        return reached;
    }

    private void attach(ValueSubscription stream, Object root) {
        if (stream.hasEnded()) {
            return;
        }
        try {
            Watch watch = graph.watch(stream.selector, root, stream);
            stream.equality = watch.equality();
            watches.put(stream, watch);
        } catch (Throwable failure) {
            stream.onFailure(failure);
        }
        if (closed) {
            stream.complete();
        }
    }

    void startTracing(Tracer tracer) {
        Snapshot latest = log.latestSnapshot();
        graph.startTracing(tracer, latest.number() == log.delivered() ? latest.root() : null);
    }

    void stopTracing(Tracer tracer) {
        graph.stopTracing(tracer);
    }

    void remove(ValueSubscription stream) {
        Watch watch = watches.remove(stream);
        if (watch != null) {
            graph.unwatch(watch);
            if (watches.isEmpty()) {
                // A map does not shrink by itself.
                watches = new LinkedHashMap<>();
            }
        }
    }

    void close() {
        closed = true;
        List.copyOf(watches.keySet()).forEach(StreamSubscription::complete);
    }
}
