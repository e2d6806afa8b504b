package dev.weir.store.delivery;

import java.util.function.Consumer;

/** Hands failures to the user's handler, and survives a handler that throws. */
public record ErrorReporter(Consumer<? super Throwable> handler) {
    static final ErrorReporter LOGGING = new ErrorReporter(failure -> log(
            "A store had a failure with no caller to throw it to. StoreBuilder.onError can handle these.", failure));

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
        System.getLogger("dev.weir.store").log(System.Logger.Level.ERROR, message, failure);
    }
}
