package dev.weir.store.delivery;

import java.util.function.Consumer;

/** Hands failures to the user's handler, and survives a handler that throws. */
public record ErrorReporter(Consumer<? super Throwable> handler) {
    static final ErrorReporter LOGGING = new ErrorReporter(failure -> log(
            "A store had a failure with no caller to throw it to. Store.Builder.onError can handle these.", failure));

    public void report(Throwable failure) {
        try {
            handler.accept(failure);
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
