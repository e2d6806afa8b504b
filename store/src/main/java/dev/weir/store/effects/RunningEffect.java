package dev.weir.store.effects;

import dev.weir.store.StoreMonitor;
import dev.weir.store.delivery.CommitListener;

/** An effect in one store. */
public interface RunningEffect extends CommitListener {

    StoreMonitor.EffectStats stats();
}
