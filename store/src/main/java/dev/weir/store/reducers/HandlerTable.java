package dev.weir.store.reducers;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Handlers;
import dev.weir.store.Reducer;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;

/** Handlers in the order added, with each action class's choice remembered. */
public final class HandlerTable<S, A> implements Handlers<S, A> {
    private final ConcurrentMap<Class<?>, Reducer<S, A>> chosen = new ConcurrentHashMap<>();
    private final Class<A> actions;
    private final Vector<Handler<S, A>> handlers;

    private record Handler<S, A>(Class<?> type, Reducer<S, A> reducer) {}

    public HandlerTable(Class<A> actions) {
        this(actions, Vector.empty());
    }

    private HandlerTable(Class<A> actions, Vector<Handler<S, A>> handlers) {
        this.actions = actions;
        this.handlers = handlers;
    }

    @Override
    public S reduce(S state, A action) {
        Reducer<S, A> reducer = chosen.get(action.getClass());
        if (reducer == null) {
            reducer = handlerOf(action.getClass()).map(Handler::reducer).getOrElse((same, ignored) -> same);
            chosen.put(action.getClass(), reducer);
        }
        return reducer.reduce(state, action);
    }

    @Override
    public <T extends A> Handlers<S, A> on(Class<T> type, Reducer<S, ? super T> handler) {
        Require.notNull(handler, "Handlers.on", "the handler");
        handlerOf(Require.notNull(type, "Handlers.on", "the class")).forEach(earlier -> {
            throw new IllegalArgumentException(
                    "Handlers.on: the handler for %s would never run, because the one for %s comes first."
                                    .formatted(type.getSimpleName(), earlier.type.getSimpleName())
                            + " Give each class one handler, and add subclasses before their parents.");
        });
        return new HandlerTable<>(actions, handlers.append(new Handler<S, A>(type, Erased.cast(handler))));
    }

    @Override
    public Handlers<S, A> exhaustive() {
        List<String> missing =
                unhandled(actions).map(Class::getSimpleName).distinct().toList();
        if (!missing.isEmpty()) {
            throw new IllegalStateException("Handlers.exhaustive: there is no handler for " + String.join(", ", missing)
                    + ". Add one with on(..). A type that is not sealed needs a handler of its own.");
        }
        return this;
    }

    private Stream<Class<?>> unhandled(Class<?> type) {
        if (handlerOf(type).isDefined()) {
            return Stream.empty();
        }
        return type.isSealed() && Modifier.isAbstract(type.getModifiers()) && !type.isEnum()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(this::unhandled)
                : Stream.of(type);
    }

    private Option<Handler<S, A>> handlerOf(Class<?> type) {
        return handlers.find(handler -> handler.type.isAssignableFrom(type));
    }
}
