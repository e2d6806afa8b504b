package dev.weir.spring;

import dev.weir.devtools.TimeTravel;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.StoreMonitor;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.ResolvableType;
import tools.jackson.core.type.TypeReference;

/**
 * Gives stores a history while the inspector is on. That takes their builder: a store settles as it is built whether its
 * effects could be shown a past state, and only the injection point knows the types of its state and actions.
 */
final class Histories {
    private final Set<TimeTravel<?, ?>> given =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final List<String> secrets;

    Histories(List<String> secrets) {
        this.secrets = secrets;
    }

    <S, A> Inspection<S, A> inspectionAt(DependencyDescriptor point) {
        ResolvableType type = point.getResolvableType().as(Inspection.class);
        Class<?> state = type.resolveGeneric(0);
        Class<?> actions = type.resolveGeneric(1);
        if (state == null || actions == null) {
            throw new IllegalArgumentException("Injecting an Inspection into " + point.getMember()
                    + ": its types are unknown. Declare it as Inspection<State, Action>.");
        }
        TimeTravel.Builder<S, A> typed = state.getTypeParameters().length == 0
                ? TimeTravel.builder(Erased.<Class<S>>cast(state), Erased.<Class<A>>cast(actions))
                : TimeTravel.builder(Histories.<S>referenceTo(type.getGeneric(0)), Erased.<Class<A>>cast(actions));
        TimeTravel.Builder<S, A> settings = typed.redact(secrets.toArray(String[]::new));
        String name = point.getMember() instanceof Method bean ? bean.getName() : state.getSimpleName();
        return builder -> {
            // A key has no field's name to match, so once anything is secret it is left out.
            Object key = secrets.isEmpty() ? StorePool.keyBeingMade() : null;
            TimeTravel<S, A> history =
                    settings.named(key == null ? name : name + ": " + key).build();
            given.add(history);
            return Require.notNull(builder, "applyTo", "the builder").plugin(history);
        };
    }

    private static <S> TypeReference<S> referenceTo(ResolvableType state) {
        return new TypeReference<>() {
            @Override
            public Type getType() {
                return state.getType();
            }
        };
    }

    boolean isGiven(TimeTravel<?, ?> history) {
        return given.contains(history);
    }

    /** One of the application's own may hide more, so ours never stands beside it. */
    List<TimeTravel<?, ?>> toShow(StoreMonitor store) {
        List<TimeTravel<?, ?>> all = Erased.cast(StoreGroup.pluginsOf(store, TimeTravel.class));
        List<TimeTravel<?, ?>> own =
                all.stream().filter(history -> !isGiven(history)).toList();
        return own.isEmpty() ? all : own;
    }
}
