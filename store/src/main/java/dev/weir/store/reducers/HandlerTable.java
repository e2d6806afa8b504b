package dev.weir.store.reducers;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Handlers;
import dev.weir.store.Lens;
import dev.weir.store.Reducer;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Slices, and handlers in the order added, with each action class's choice remembered. */
public final class HandlerTable<S, A> implements Handlers<S, A>, Coverage {
    private final ConcurrentMap<Class<?>, Reducer<S, A>> chosen = new ConcurrentHashMap<>();
    private final Class<A> actions;
    private final Slices<S, A> slices;
    private final Vector<Handler<S, A>> handlers;

    private record Handler<S, A>(Class<?> type, Reducer<S, A> reducer) {
        /** Giving a class to a part's reducer handles no more than that reducer does. */
        boolean handles(Class<?> subtype) {
            return !(reducer instanceof PartReducer<?, ?, ?> part) || part.handles(subtype, true);
        }
    }

    public HandlerTable(Class<A> actions) {
        this(actions, Slices.none(), Vector.empty());
    }

    private HandlerTable(Class<A> actions, Slices<S, A> slices, Vector<Handler<S, A>> handlers) {
        this.actions = actions;
        this.slices = slices;
        this.handlers = handlers;
    }

    @Override
    public S reduce(S state, A action) {
        Reducer<S, A> reducer = chosen.get(action.getClass());
        if (reducer == null) {
            reducer = handlerOf(action.getClass()).map(Handler::reducer).getOrElse((same, ignored) -> same);
            reducer = slices.all().isEmpty() ? reducer : slices.andThen(reducer);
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
        return new HandlerTable<>(actions, slices, handlers.append(new Handler<S, A>(type, Erased.cast(handler))));
    }

    @Override
    public <P> Handlers<S, A> slice(Lens<S, P> part, Reducer<P, ? super A> reducer) {
        String operation = "Handlers.slice";
        return new HandlerTable<>(
                actions, slices.and(PartReducer.<S, P, A>of(part, reducer, operation), operation), handlers);
    }

    @Override
    public Handlers<S, A> exhaustive() {
        List<String> missing =
                unhandled(actions, false).map(Class::getSimpleName).distinct().toList();
        if (!missing.isEmpty()) {
            throw new IllegalStateException("Handlers.exhaustive: there is no handler for " + String.join(", ", missing)
                    + ". Add one with on(..). A type that is not sealed needs a handler of its own."
                    + (slices.all().isEmpty()
                            ? ""
                            : " A slice counts only if it is made of Reducers.handlers, and the actions of its undo"
                                    + " only if they are given as classes."));
        }
        return this;
    }

    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return handlerOf(type).exists(handler -> handler.handles(type)) || slices.handles(type, ifUnknown);
    }

    private Option<Handler<S, A>> handlerOf(Class<?> type) {
        return handlers.find(handler -> handler.type.isAssignableFrom(type));
    }
}
