package dev.weir.testkit;

import dev.weir.store.Store;
import dev.weir.store.core.StoreSettings;
import org.jspecify.annotations.Nullable;

/**
 * Tells the commit of a sent action from all others, whatever middleware has made of it. It stands at both ends of the
 * chain. An effect's output and a middleware's own dispatch enter the chain anew, so they are nested deeper.
 */
final class Sending {
    private volatile @Nullable Thread sender;

    // Only the sender touches these.
    private int depth;
    private boolean pastMiddleware;

    <S, A> Store.Builder<S, A> around(StoreSettings<S, A> builder) {
        return builder.middlewareFirst((action, store, next) -> enter(() -> next.accept(action)))
                .middleware((action, store, next) -> leave(() -> next.accept(action)));
    }

    <A> void send(Store<?, A> store, A action) {
        sender = Thread.currentThread();
        try {
            store.dispatch(action);
        } finally {
            sender = null;
        }
    }

    /** Asked as an action is committed. A sent action is one commit, so a batch that is made inside it is not. */
    boolean takeMark() {
        if (!isSender() || depth != 1 || !pastMiddleware) {
            return false;
        }
        pastMiddleware = false;
        return true;
    }

    private void enter(Runnable chain) {
        if (!isSender()) {
            chain.run();
            return;
        }
        depth++;
        try {
            chain.run();
        } finally {
            depth--;
        }
    }

    private void leave(Runnable commit) {
        if (!isSender() || depth != 1) {
            commit.run();
            return;
        }
        pastMiddleware = true;
        try {
            commit.run();
        } finally {
            pastMiddleware = false;
        }
    }

    private boolean isSender() {
        return Thread.currentThread().equals(sender);
    }
}
