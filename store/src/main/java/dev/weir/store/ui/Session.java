package dev.weir.store.ui;

import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** The bindings of one window or part of one: their life, their way to the store, and their failures. */
public final class Session<S, A> {
    final StoreView<S> view;
    final Rounds rounds;
    final Outbox<A> outbox;

    private final Toolkit toolkit;
    private final List<Link<?>> links = new ArrayList<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final Set<Runnable> deferred = new LinkedHashSet<>();
    private Consumer<? super Throwable> onError = Session::uncaught;
    private boolean writing;
    private boolean running = true;
    private volatile boolean disposed;

    public Session(Toolkit toolkit, StoreView<S> view, Function<? super A, ? extends Publisher<?>> dispatcher) {
        toolkit.require("of");
        this.toolkit = toolkit;
        this.view = Require.notNull(view, toolkit.binder() + ".of", "the store");
        this.outbox = new Outbox<>(
                toolkit, Require.notNull(dispatcher, toolkit.binder() + ".of", "the dispatcher"), this::report);
        this.rounds = new Rounds(toolkit.later());
    }

    public static <A> Function<A, Publisher<?>> dispatcherOf(Store<?, A> store) {
        return action -> {
            store.dispatch(action);
            return Mono.empty();
        };
    }

    /** The name of a public call, for messages. */
    String nameOf(String operation) {
        return toolkit.binder() + "." + operation;
    }

    /** Checks a public call: its thread, and its arguments in their order. */
    public void check(String operation, @Nullable Object... arguments) {
        toolkit.require(operation);
        String name = nameOf(operation);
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

    /** Returns what shows the current value at once, without waiting for delivery. */
    public <T> Runnable bind(Function<? super S, ? extends T> selector, Consumer<? super T> widget) {
        Link<T> link = add(new Link<T>(this, selector) {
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
        return () -> restart(link);
    }

    /** The window has come or gone. */
    public void setRunning(boolean now) {
        if (now != running && !disposed) {
            flush();
            running = now;
            List.copyOf(links).forEach(now ? this::restart : Link::end);
        }
    }

    /** The window may have closed meanwhile. */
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
            links.forEach(Link::end);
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
            later(this::flush);
        }
    }

    void after(Duration delay, Runnable task) {
        Rounds.after(delay, () -> later(task));
    }

    /** Changes widgets. What other widgets do in return, as a radio button does, is not the user's doing. */
    void write(Runnable change) {
        boolean outer = writing;
        writing = true;
        try {
            change.run();
        } finally {
            writing = outer;
            if (!deferred.isEmpty()) {
                later(this::flush);
            }
        }
    }

    boolean isWriting() {
        return writing;
    }

    boolean isDeferred(Runnable task) {
        return deferred.contains(task);
    }

    /** Sends the edits that wait, so that whatever comes next is ordered after them. */
    public void flush() {
        while (!deferred.isEmpty() && !writing) {
            Runnable task = deferred.iterator().next();
            deferred.remove(task);
            guard(task);
        }
    }

    public void dispatch(Supplier<? extends A> action) {
        if (beginCommand()) {
            outbox.send(action);
        }
    }

    void dispatchIf(Function<? super S, Boolean> condition, Supplier<? extends A> action) {
        if (beginCommand()) {
            outbox.sendIf(() -> condition.apply(view.state()), action);
        }
    }

    private boolean beginCommand() {
        flush();
        links.forEach(Link::onCommand);
        return !disposed;
    }

    void later(Runnable task) {
        toolkit.later().execute(task);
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
        later(() -> onError.accept(failure));
    }

    private static void uncaught(Throwable failure) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
    }
}
