package dev.weir.store.core;

import dev.weir.selectors.support.Require;
import dev.weir.store.StoreMonitor;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.effects.Observers;
import java.util.List;
import reactor.core.Disposable;

/** Reads the figures that the store keeps anyway. */
record DefaultMonitor(Delivery delivery, Observers observers) implements StoreMonitor {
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
    public String toString() {
        return "%s commits, %s in the backlog, %s streams, effects %s"
                .formatted(commits(), backlog(), streams(), effects());
    }
}
