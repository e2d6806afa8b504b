package dev.weir.spring;

import dev.weir.kafka.KafkaStore;
import dev.weir.query.QueryCache;
import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.Selector;
import dev.weir.store.Store;
import dev.weir.store.probe.Probe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Notes Weir's singletons as Spring makes them. Asking Spring for them by type would make the lazy ones, and miss a store
 * that is declared as a {@code StoreView}.
 */
final class WeirBeans implements BeanPostProcessor {
    private final ConfigurableListableBeanFactory factory;

    /** By identity, so that a bean with two definitions counts once. */
    private final IdentityHashMap<Object, Found> found = new IdentityHashMap<>();

    private final List<Consumer<Found>> listeners = new ArrayList<>();

    private record Found(String name, Object subject) {}

    WeirBeans(ConfigurableListableBeanFactory factory) {
        this.factory = factory;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Object subject = bean instanceof ScopedObject ? null : subjectOf(bean);
        if (subject != null && factory.containsBean(name) && factory.isSingleton(name)) {
            Found news = new Found(name, subject);
            List<Consumer<Found>> told;
            synchronized (this) {
                told = found.putIfAbsent(bean, news) == null ? List.copyOf(listeners) : List.of();
            }
            told.forEach(listener -> listener.accept(news));
        }
        return bean;
    }

    private static @Nullable Object subjectOf(Object bean) {
        if (bean instanceof Store<?, ?> store) {
            return StoreGroup.of(store);
        }
        if (Libraries.KAFKA && bean instanceof KafkaStore<?, ?> replica) {
            return replica.monitor() instanceof Probe.Socket ? new Replicated(replica) : null;
        }
        if (bean instanceof KeyedStores<?, ?, ?> stores) {
            return stores.pool;
        }
        boolean isCache = bean instanceof Selector
                || bean instanceof CachedSelector
                || (Libraries.QUERY && bean instanceof QueryCache);
        return isCache ? bean : null;
    }

    /** Tells of those that there are, by their beans' names, and of each later one as it is made. Stores are a {@link StoreGroup}. */
    <T> void watch(Class<T> type, BiConsumer<String, T> watcher) {
        Consumer<Found> listener = each -> {
            if (type.isInstance(each.subject())) {
                watcher.accept(each.name(), type.cast(each.subject()));
            }
        };
        List<Found> earlier;
        synchronized (this) {
            listeners.add(listener);
            earlier = List.copyOf(found.values());
        }
        earlier.stream().sorted(Comparator.comparing(Found::name)).forEach(listener);
    }
}
