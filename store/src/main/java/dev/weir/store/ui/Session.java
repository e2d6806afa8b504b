package dev.weir.store.ui;

import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.store.delivery.Bystander;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The bindings of one window or part of one: their life, their way to the store, and their failures. */
public final class Session<S, A> {
    final StoreView<S> view;
    final Rounds rounds;

    /** Set while a list tells its widgets of a change. What they do to their values then is not the user's doing. */
    boolean movingRows;

    private final Toolkit toolkit;
    private final Function<? super A, ? extends Publisher<?>> dispatcher;
    private final List<Link<?>> links = new ArrayList<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final Set<Runnable> deferred = new LinkedHashSet<>();
    private Consumer<? super Throwable> onError = Session::uncaught;
    private boolean running = true;
    private volatile boolean disposed;

    public Session(Toolkit toolkit, StoreView<S> view, Function<? super A, ? extends Publisher<?>> dispatcher) {
        toolkit.require("of");
        this.toolkit = toolkit;
        this.view = Require.notNull(view, toolkit.binder() + ".of", "the store");
        this.dispatcher = Require.notNull(dispatcher, toolkit.binder() + ".of", "the dispatcher");
        this.rounds = new Rounds(toolkit.later());
    }

    public static <A> Function<A, Publisher<?>> dispatcherOf(Store<?, A> store) {
        return action -> Mono.fromRunnable(() -> store.dispatch(action));
    }

    /** Checks a public call: its thread, and its arguments in their order. */
    public void check(String operation, @Nullable Object... arguments) {
        toolkit.require(operation);
        String name = toolkit.binder() + "." + operation;
        if (disposed) {
            throw new IllegalStateException(name + ": the binder is disposed of. Make a new one.");
        }
        for (int i = 0; i < arguments.length; i++) {
            Require.notNull(arguments[i], name, "argument " + (i + 1));
        }
    }

    public <L extends Link<?>> L add(L link) {
        links.add(link);
        if (running) {
            link.start();
        }
        return link;
    }

    public <T> void bind(Function<? super S, ? extends T> selector, Consumer<? super T> widget) {
        add(new Link<T>(this, selector) {
            private @Nullable T shown;

            @Override
            Runnable prepare(T value) {
                return () -> {
                    if (shown == null || !Equality.standard().same(shown, value)) {
                        shown = value;
                        widget.accept(value);
                    }
                };
            }
        });
    }

    /** The window has come or gone. */
    public void setRunning(boolean now) {
        if (now != running && !disposed) {
            flush();
            running = now;
            List.copyOf(links).forEach(now ? this::restart : Link::stop);
        }
    }

    /** An earlier link's widget may have closed the window again. */
    private void restart(Link<?> link) {
        if (running) {
            link.start();
        }
    }

    boolean isRunning() {
        return running;
    }

    /** For any thread. */
    public void dispose() {
        disposed = true;
        toolkit.nowOrLater(() -> {
            flush();
            running = false;
            links.forEach(Link::stop);
            links.clear();
            cleanUps.forEach(Runnable::run);
            cleanUps.clear();
        });
    }

    public boolean isDisposed() {
        return disposed;
    }

    /** Adds a listener to a widget until this is disposed of. */
    public <L> void listen(L listener, Consumer<L> add, Consumer<L> remove) {
        add.accept(listener);
        cleanUps.add(() -> remove.accept(listener));
    }

    /**
     * Runs the task once, after the current event. A widget tells of one edit in several steps, and may not be changed
     * while it does.
     */
    void defer(Runnable task) {
        if (deferred.add(task) && deferred.size() == 1) {
            toolkit.later().execute(this::flush);
        }
    }

    boolean isDeferred(Runnable task) {
        return deferred.contains(task);
    }

    /** Sends the edits that wait, so that whatever comes next is ordered after them. */
    public void flush() {
        while (!deferred.isEmpty() && !movingRows) {
            Runnable task = deferred.iterator().next();
            deferred.remove(task);
            guard(task);
        }
    }

    public void dispatch(A action) {
        press(() -> action, state -> true);
    }

    /** A button's look lags behind the state, so this asks again: a double click must not act twice. */
    public void press(Supplier<? extends A> action, Function<? super S, Boolean> enabled) {
        flush();
        guard(() -> {
            if (!disposed && enabled.apply(view.state())) {
                send(action, () -> {});
            }
        });
    }

    /** Runs {@code done} once the state includes the action, or it has failed. */
    void send(Supplier<? extends A> action, Runnable done) {
        String operation = toolkit.binder() + ".dispatch";
        Flux<?> outcome = Flux.defer(() -> Require.notNull(
                dispatcher.apply(Require.notNull(action.get(), operation, "the action")),
                operation,
                "the dispatcher's result"));
        Bystander.run(
                () -> outcome.doFinally(signal -> toolkit.nowOrLater(done)).subscribe(ignored -> {}, this::report));
    }

    public void onError(Consumer<? super Throwable> handler) {
        onError = handler;
    }

    /** Runs an application's code. */
    void guard(Runnable work) {
        try {
            work.run();
        } catch (Throwable failure) {
            report(failure);
        }
    }

    /** For any thread. The handler gets an event of its own, since it may well open a dialog. */
    void report(Throwable failure) {
        toolkit.later().execute(() -> onError.accept(failure));
    }

    private static void uncaught(Throwable failure) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
    }
}
