package dev.weir.store.delivery;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Those who hear transitions. Each joins at a definite place among the commits, under the store's lock, because only
 * the commits after that are sure to carry transitions.
 */
final class Listeners {
    /** Who wants the commits that are being made. */
    private final Set<CommitListener> registered = new CopyOnWriteArraySet<>();

    /** Who gets the commits that are being delivered. The deliverer's own. */
    private final Set<CommitListener> attached = new LinkedHashSet<>();

    private final ErrorReporter errors;
    private volatile boolean any;
    private boolean closed;

    Listeners(ErrorReporter errors) {
        this.errors = errors;
    }

    boolean any() {
        return any;
    }

    synchronized void register(List<? extends CommitListener> listeners) {
        registered.addAll(listeners);
        any = !registered.isEmpty();
    }

    boolean take(Object action) {
        for (CommitListener listener : registered) {
            if (listener.takes(action)) {
                return true;
            }
        }
        return false;
    }

    void onLeave() {
        registered.forEach(CommitListener::onLeave);
    }

    void onPublish(Commit commit) {
        for (CommitListener listener : registered) {
            listener.onPublish(commit);
        }
    }

    void attach(List<? extends CommitListener> listeners) {
        attached.addAll(listeners);
        listeners.forEach(listener -> guarded(listener::onStart));
        if (closed) {
            close();
        }
    }

    void deliver(Commit commit) {
        deliver(commit, true);
        deliver(commit, false);
    }

    private void deliver(Commit commit, boolean toStateStreams) {
        for (CommitListener listener : attached) {
            try {
                if (listener.streamsState() == toStateStreams) {
                    listener.onCommit(commit);
                }
            } catch (Throwable failure) {
                errors.report(failure);
            }
        }
    }

    void remove(CommitListener listener) {
        synchronized (this) {
            registered.remove(listener);
            any = !registered.isEmpty();
        }
        if (attached.remove(listener)) {
            guarded(listener::onEnd);
        }
    }

    private void guarded(Runnable call) {
        try {
            call.run();
        } catch (Throwable failure) {
            errors.report(failure);
        }
    }

    void close() {
        closed = true;
        List.copyOf(attached).forEach(this::remove);
    }
}
