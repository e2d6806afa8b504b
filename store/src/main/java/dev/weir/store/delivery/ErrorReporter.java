package dev.weir.store.delivery;

import dev.weir.store.probe.Probe;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands one store's failures to the user's handler, and survives a handler that throws.
 *
 * <p>A handler may dispatch, and its action may fail in turn. So whatever a report sets off belongs to that report's
 * {@link Chain}, on any thread, and a chain that grows too long goes to the log instead.
 */
public final class ErrorReporter {
    static final Consumer<Throwable> LOGGING = failure -> log(
            "A store had a failure with no caller to throw it to. Store.Builder.onError can handle these.", failure);

    private static final int LONGEST_CHAIN = 100;

    private final Probes probes;
    private final Consumer<? super Throwable> handler;

    @SuppressWarnings("ThreadLocalUsage") // It is about this store alone, and is removed after each use.
    private final ThreadLocal<@Nullable Chain> current = new ThreadLocal<>();

    /** While this is zero, nobody needs to look at {@link #current}. */
    private final AtomicInteger threadsInChains = new AtomicInteger();

    /** A report, and all those that follow from what the handler did about it. */
    public static final class Chain {
        private final AtomicInteger length = new AtomicInteger();
    }

    public ErrorReporter(Consumer<? super Throwable> handler, Probes probes) {
        this.handler = handler;
        this.probes = probes;
    }

    /** The chain that this thread is working for. */
    @Nullable
    Chain currentChain() {
        return threadsInChains.get() == 0 ? null : current.get();
    }

    void runIn(@Nullable Chain chain, Runnable task) {
        Chain outer = currentChain();
        if (chain == outer) {
            task.run();
            return;
        }
        threadsInChains.incrementAndGet();
        try {
            current.set(chain);
            task.run();
        } finally {
            if (outer == null) {
                current.remove();
            } else {
                current.set(outer);
            }
            threadsInChains.decrementAndGet();
        }
    }

    public void report(Throwable failure) {
        Chain cause = currentChain();
        Chain chain = cause != null ? cause : new Chain();
        if (chain.length.incrementAndGet() > LONGEST_CHAIN) {
            log(
                    "A store's error handler keeps dispatching actions that fail in turn, so it is not told of this"
                            + " failure. Catch it inside the effect or the plugin.",
                    failure);
            return;
        }
        try {
            Probe<?, ?> probe = probes.joined();
            if (probe != null) {
                probe.onReport(failure);
            }
            runIn(chain, () -> handler.accept(failure));
        } catch (Throwable second) {
            log(
                    "A store's error handler threw while it handled a "
                            + failure.getClass().getName() + ".",
                    second);
        }
    }

    private static void log(String message, Throwable failure) {
        if (isShuttingDown()) {
            // The JDK's logging has a shutdown hook of its own, after which it drops everything.
            System.err.println(message);
            failure.printStackTrace(System.err);
        } else {
            System.getLogger("dev.weir.store").log(System.Logger.Level.ERROR, message, failure);
        }
    }

    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }
}
