package dev.weir.query.engine;

import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * A context that reads through to whichever is current, with a pipeline's own changes on top. Operators such as {@code
 * retryWhen} and {@code contextWrite} keep the context that they were subscribed with, so an ordinary one would go on
 * giving them the token of a user who has left.
 */
final class LiveContext implements Context {
    private final Supplier<ContextView> current;
    private final Context added;
    private final Set<Object> deleted;

    LiveContext(Supplier<ContextView> current) {
        this(current, Context.empty(), HashSet.empty());
    }

    private LiveContext(Supplier<ContextView> current, Context added, Set<Object> deleted) {
        this.current = current;
        this.added = added;
        this.deleted = deleted;
    }

    private boolean covers(Object key) {
        return added.hasKey(key) || deleted.contains(key);
    }

    private ContextView holderOf(Object key) {
        return covers(key) ? added : current.get();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Reactor's signature.
    public <T> T get(Object key) {
        return holderOf(key).get(key);
    }

    // The inherited ones would read twice, between which the context can change hands.
    @Override
    public <T> @Nullable T getOrDefault(Object key, @Nullable T fallback) {
        return holderOf(key).getOrDefault(key, fallback);
    }

    @Override
    public <T> Optional<T> getOrEmpty(Object key) {
        return holderOf(key).getOrEmpty(key);
    }

    @Override
    public boolean hasKey(Object key) {
        return holderOf(key).hasKey(key);
    }

    @Override
    public int size() {
        return (int) stream().count();
    }

    @Override
    public Stream<Map.Entry<Object, Object>> stream() {
        return Stream.concat(current.get().stream().filter(entry -> !covers(entry.getKey())), added.stream());
    }

    @Override
    public Context put(Object key, Object value) {
        return new LiveContext(current, added.put(key, value), deleted);
    }

    @Override
    public Context putAll(ContextView other) {
        return new LiveContext(current, added.putAll(other), deleted);
    }

    @Override
    public Context putAllMap(Map<?, ?> other) {
        return new LiveContext(current, added.putAllMap(other), deleted);
    }

    @Override
    public Context delete(Object key) {
        return new LiveContext(current, added.delete(key), deleted.add(key));
    }

    @Override
    public String toString() {
        return "Context" + stream().toList();
    }
}
