package dev.weir.devtools.history;

import dev.weir.selectors.graph.Traceable;
import dev.weir.selectors.graph.Tracer;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Traces the store's selectors while somebody wants that, and files each commit's steps under its rows. */
public final class SelectorTracing {
    private final Supplier<Timeline<?, ?>> timeline;
    private final Flux<Object> whileSubscribed;
    private final AtomicReference<@Nullable Tracer> current = new AtomicReference<>();

    SelectorTracing(Mono<?> host, Supplier<Timeline<?, ?>> timeline) {
        this.timeline = timeline;
        this.whileSubscribed = host.ofType(Traceable.class)
                .flatMapMany(store -> Flux.using(() -> attach(store), tracing -> Flux.never(), Disposable::dispose))
                .share();
    }

    /** Traces, from when there is a store, until the result and all others like it are disposed of. */
    public Disposable start() {
        return whileSubscribed.subscribe();
    }

    public List<Tracer.Figures> figures() {
        Tracer tracer = current.get();
        return tracer == null ? List.of() : tracer.figures();
    }

    private Disposable attach(Traceable store) {
        Tracer tracer = new Tracer();
        Disposable tracing = store.trace(tracer, transitions -> file(transitions, tracer.takeSteps()));
        current.set(tracer);
        return () -> {
            current.compareAndSet(tracer, null);
            tracing.dispose();
        };
    }

    boolean isOn() {
        return current.get() != null;
    }

    /** Commits are delivered in order, so only the newest rows can still be waiting. */
    private void file(List<?> transitions, List<Tracer.Step> steps) {
        Timeline<?, ?> rows = timeline.get();
        for (int i = rows.size() - 1; i > 0; i--) {
            Trace trace = rows.row(i).trace();
            if (trace != null && trace.isFor(transitions)) {
                trace.fill(steps);
            }
            if (trace != null && trace.steps().isDefined()) {
                return;
            }
        }
    }
}
