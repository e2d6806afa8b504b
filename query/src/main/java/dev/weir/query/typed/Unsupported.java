package dev.weir.query.typed;

/** For the default methods of the cache's interfaces, which only an implementation from outside Weir can reach. */
public final class Unsupported {
    private Unsupported() {}

    public static UnsupportedOperationException by(Object implementation, String operation) {
        return new UnsupportedOperationException(
                operation + ": " + implementation.getClass().getName()
                        + " does not have this method. Override it, or use what QueryCache.create gives.");
    }
}
