package dev.weir.store.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects what middleware lets through of a batch. An action passed on after the batch has gone commits alone. */
final class Batch<A> {
    private final List<A> actions = new ArrayList<>();
    private final Consumer<A> latecomers;
    private boolean sealed;

    Batch(Consumer<A> latecomers) {
        this.latecomers = latecomers;
    }

    void add(A action) {
        synchronized (this) {
            if (!sealed) {
                actions.add(action);
                return;
            }
        }
        latecomers.accept(action);
    }

    synchronized void seal() {
        sealed = true;
    }

    synchronized List<A> actions() {
        return actions;
    }
}
