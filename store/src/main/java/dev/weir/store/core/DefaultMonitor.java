package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.Plugin;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.effects.Observers;
import dev.weir.store.probe.Probe;
import java.util.List;
import reactor.core.Disposable;

/** Reads the figures that the store keeps anyway, and lets Weir's own tools in. */
record DefaultMonitor<S, A>(
        Delivery delivery, Observers observers, Committer<S, A> committer, List<Plugin<S, A>> plugins)
        implements StoreMonitor, Probe.Socket<S, A> {
    @Override
    public long commits() {
        return delivery.commits();
    }

    @Override
    public int backlog() {
        return delivery.backlog.size();
    }

    @Override
    public int streams() {
        return delivery.streams();
    }

    @Override
    public List<EffectStats> effects() {
        return observers.effects();
    }

    @Override
    public Disposable observe(Observer observer) {
        return observers.add(Require.notNull(observer, "observe", "the observer"));
    }

    @Override
    public Disposable attach(Probe<S, A> probe) {
        return delivery.attach(probe);
    }

    @Override
    public Reducer<S, A> reducer() {
        return committer.reducer();
    }

    @Override
    public boolean isClosed() {
        return committer.isClosed();
    }

    @Override
    public String toString() {
        return "%s commits, %s in the backlog, %s streams, effects %s"
                .formatted(commits(), backlog(), streams(), effects());
    }
}
