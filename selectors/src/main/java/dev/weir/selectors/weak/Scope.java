package dev.weir.selectors.weak;

import dev.weir.selectors.CacheScope;
import dev.weir.selectors.ScopeModel;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** A name and the model that tracks its isolations. */
public final class Scope implements CacheScope {
    /** For frameworks that carry a thread's variables into a Reactor context, and back. */
    public static final ThreadLocal<Object> UNNAMED_VARIABLE = new ThreadLocal<>();

    public static final Scope UNNAMED = new Scope("", new ThreadLocalModel(UNNAMED_VARIABLE));

    private static final ConcurrentMap<String, Scope> NAMED = new ConcurrentHashMap<>();

    private final String contextKey;
    private final ScopeModel model;

    public Scope(String name, ScopeModel model) {
        this.contextKey = "dev.weir.scope:" + name;
        this.model = model;
    }

    public static Scope named(String name) {
        return NAMED.computeIfAbsent(name, Scope::onThreadLocal);
    }

    private static Scope onThreadLocal(String name) {
        return new Scope(name, new ThreadLocalModel(new ThreadLocal<>()));
    }

    public static Supplier<Boolean> returningNothing(Runnable body) {
        Require.notNull(body, "CacheScope", "the body");
        return () -> {
            body.run();
            return true;
        };
    }

    Isolation current() {
        return Isolation.of(model.current());
    }

    Isolation carriedBy(ContextView context, Isolation otherwise) {
        return Isolation.of(context.getOrDefault(contextKey, otherwise));
    }

    <T extends @Nullable Object> T enter(Isolation isolation, Supplier<T> body) {
        return model.call(isolation, Require.notNull(body, "CacheScope", "the body"));
    }

    @Override
    public <T extends @Nullable Object> T isolate(Supplier<T> body) {
        return enter(Isolation.fresh(), body);
    }

    @Override
    public <T extends @Nullable Object> T isolate(Object pointer, Supplier<T> body) {
        return enter(current().inner(checked(pointer)), body);
    }

    @Override
    public <T extends @Nullable Object> T outside(Supplier<T> body) {
        return enter(Isolation.NONE, body);
    }

    @Override
    public Function<Context, Context> isolation() {
        return context -> context.put(contextKey, Isolation.fresh());
    }

    @Override
    public Function<Context, Context> isolation(Object pointer) {
        checked(pointer);
        return context ->
                context.put(contextKey, carriedBy(context, Isolation.NONE).inner(pointer));
    }

    @Override
    public <T extends @Nullable Object> T within(ContextView context, Supplier<T> body) {
        return enter(carriedBy(Require.notNull(context, "within", "the context"), Isolation.NONE), body);
    }

    @Override
    public String contextKey() {
        return contextKey;
    }

    private static Object checked(Object pointer) {
        if (!KeyParts.isWeak(Require.notNull(pointer, "isolate", "the pointer"))
                || StandardEquality.isWrapper(pointer)) {
            throw new IllegalArgumentException(
                    "isolate: a " + pointer.getClass().getSimpleName()
                            + " has no identity of its own, so it cannot name an isolation."
                            + " Pass an object such as the request, or slice by value with WeakOptions.resolver.");
        }
        return pointer;
    }
}
