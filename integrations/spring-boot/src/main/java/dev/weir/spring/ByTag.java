package dev.weir.spring;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** What is kept for each value of a tag. Later values than the first hundred share one, named {@code other}. */
final class ByTag<M> {
    static final int LIMIT = 100;
    static final String OTHER = "other";

    private final Map<String, M> kept = new ConcurrentHashMap<>();
    private final Function<String, M> register;

    ByTag(Function<String, M> register) {
        this.register = register;
    }

    M get(String value) {
        M known = kept.get(value);
        return known != null ? known : add(value);
    }

    private synchronized M add(String value) {
        return kept.computeIfAbsent(kept.size() < LIMIT ? value : tagOf(value), register);
    }

    /** The tag under which a value counts, once it has been {@linkplain #get seen}. */
    String tagOf(String value) {
        return kept.containsKey(value) ? value : OTHER;
    }
}
