package dev.weir.store.ui;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a button or a menu item dispatches, while a selector enables it. Its look lags behind the state. */
public final class Command<S, A> {
    private final Session<S, A> session;
    private final Supplier<? extends A> action;
    private final Function<? super S, Boolean> enabled;
    private final Runnable catchUp;
    private boolean looksEnabled;

    public Command(
            Session<S, A> session,
            Supplier<? extends A> action,
            Function<? super S, Boolean> enabled,
            Consumer<Boolean> look) {
        this.session = session;
        this.action = action;
        this.enabled = enabled;
        this.catchUp = session.<Boolean>bind(enabled, now -> {
            looksEnabled = now;
            look.accept(now);
        });
    }

    /** Asks the selector again, so that a double click cannot act twice. */
    public void press() {
        session.dispatchIf(enabled, action);
    }

    /**
     * Call it before the toolkit looks at this command's key, since the keys before may have enabled it. If the state has
     * yet to include those, the toolkit will ignore the key, so the press waits behind them.
     */
    public void beforeItsKey() {
        session.flush();
        catchUp.run();
        if (!looksEnabled && session.outbox.isWaiting()) {
            press();
        }
    }
}
