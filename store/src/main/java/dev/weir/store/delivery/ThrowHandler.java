package dev.weir.store.delivery;

/**
 * In a subscriber's {@code Context}, hears what the subscriber throws in place of the error handler. Reactor throws
 * a fatal error instead of signalling it, so an effect that reads a store's stream would otherwise wait for ever.
 */
@FunctionalInterface
public interface ThrowHandler {
    void onThrown(Throwable thrown);
}
