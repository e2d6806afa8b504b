package dev.weir.devtools.activity;

import dev.weir.devtools.history.Recorder;
import dev.weir.selectors.graph.Tracer;
import dev.weir.selectors.support.Erased;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/** Keeps a {@link StoreProbe} in the store while somebody wants that, and holds what it has found. */
public final class Activity<S, A> {
    private final Recorder<S, A> recorder;
    private final Incidents<A> incidents = new Incidents<>();
    private final RunLog runs = new RunLog();
    private final ReducerCosts reducerCosts = new ReducerCosts();
    private final AtomicReference<@Nullable StoreProbe<S, A>> current = new AtomicReference<>();
    private final Flux<Object> whileSubscribed;

    public Activity(Recorder<S, A> recorder) {
        this.recorder = recorder;
        this.whileSubscribed = recorder.started()
                .map(host -> host.store().monitor())
                .filter(Probe.Socket.class::isInstance)
                .flatMapMany(
                        monitor -> Flux.using(() -> attach(monitor), attached -> Flux.never(), Disposable::dispose))
                .share();
    }

    /** Watches, from when there is a store, until the result and all others like it are disposed of. */
    public Disposable start() {
        return whileSubscribed.subscribe();
    }

    private Disposable attach(StoreMonitor monitor) {
        StoreProbe<S, A> probe = new StoreProbe<>(recorder, this, monitor);
        current.set(probe);
        recorder.setWitness(probe);
        Disposable attached = Erased.<Probe.Socket<S, A>>cast(monitor).attach(probe);
        return () -> {
            attached.dispose();
            if (current.compareAndSet(probe, null)) {
                recorder.setWitness(null);
                runs.forgetOpen();
            }
        };
    }

    public Incidents<A> incidents() {
        return incidents;
    }

    public RunLog runs() {
        return runs;
    }

    public ReducerCosts reducerCosts() {
        return reducerCosts;
    }

    public List<Tracer.Figures> selectors() {
        StoreProbe<S, A> probe = current.get();
        return probe == null ? List.of() : probe.tracer().figures();
    }

    public List<StoreMonitor.EffectStats> effects() {
        return recorder.host("inspect").store().monitor().effects();
    }
}
