package dev.weir.spring;

/** Reactor throws the JVM's own errors on instead of signalling them, which would leave a request without an answer. */
final class Failures {
    private Failures() {}

    static Exception answerable(String operation, Throwable failure) {
        return failure instanceof Exception ordinary
                ? ordinary
                : new IllegalStateException(
                        operation + ": it failed with a " + failure.getClass().getName() + ". See the cause.", failure);
    }
}
