package dev.weir.store.ui;

import dev.weir.store.delivery.Bystander;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows a selector's values in a widget, between a start and a stop. */
public abstract class Link<T> {
    final Session<?, ?> session;

    private final Consumer<Tap<T>> subscribe;
    private @Nullable Tap<T> tap;

    <S> Link(Session<S, ?> session, Function<? super S, ? extends T> selector) {
        this.session = session;
        this.subscribe = fresh -> fresh.follow(session.view, selector);
    }

    /** Does what need not be done on the toolkit's thread, on any thread, and returns the rest. */
    abstract Runnable prepare(T value);

    /** Gets every value, on the store's threads, where {@link #prepare} gets only the newest. */
    void hear(T value) {}

    /** Shows the current state before it returns. No value of an earlier start follows. */
    void start() {
        stop();
        Tap<T> fresh = new Tap<>(this);
        tap = fresh;
        Bystander.run(() -> subscribe.accept(fresh));
        takeTurn(fresh).run();
    }

    final void stop() {
        Tap<T> old = tap;
        tap = null;
        if (old != null) {
            Bystander.run(old::dispose);
        }
    }

    /** The window has gone. */
    void end() {
        stop();
    }

    /** An action that no widget's value stands behind is being sent. */
    void onCommand() {}

    /** Runs an application's code, and reports what it throws. */
    public final void guard(Runnable work) {
        session.guard(work);
    }

    /** Offers the newest value again, in the next round. */
    final void refresh() {
        if (tap != null) {
            tap.askForTurn();
        }
    }

    final Runnable takeTurn(Tap<T> source) {
        T value = source.take();
        try {
            Runnable update = value == null ? () -> {} : prepare(value);
            return () -> {
                if (source.equals(tap)) {
                    session.guard(update);
                }
            };
        } catch (Throwable failure) {
            return () -> session.report(failure);
        }
    }
}
