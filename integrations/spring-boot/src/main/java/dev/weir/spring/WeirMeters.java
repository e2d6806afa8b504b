package dev.weir.spring;

import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.Selector;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.ToDoubleFunction;
import org.springframework.beans.factory.ObjectProvider;

/** Registers the meters of the stores, the selectors that are beans, and the event streams. */
final class WeirMeters implements MeterBinder {
    private final WeirBeans beans;
    private final ObjectProvider<EventSender> events;

    WeirMeters(WeirBeans beans, ObjectProvider<EventSender> events) {
        this.beans = beans;
        this.events = events;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        beans.watch(StoreGroup.class, (name, group) -> group.watch(new StoreMeters(registry, name, group)::attachTo));
        if (Libraries.KAFKA) {
            beans.watch(Replicated.class, (name, replica) -> ReplicaMeters.bind(registry, name, replica.store()));
        }
        beans.watch(
                Selector.class,
                (name, selector) -> countRecomputations(registry, name, selector, each -> each.recomputations()));
        beans.watch(CachedSelector.class, (name, selector) -> {
            countRecomputations(registry, name, selector, each -> each.recomputations());
            Gauge.builder("weir.selector.size", selector, each -> each.cacheSize())
                    .description("The keys that a cached selector holds")
                    .tag("selector", name)
                    .register(registry);
        });
        events.ifAvailable(sender -> {
            Gauge.builder("weir.events.open", sender, EventSender::open)
                    .description("The open streams of server-sent events")
                    .register(registry);
            FunctionCounter.builder("weir.events.refused", sender, EventSender::refusals)
                    .description("The requests for a stream beyond weir.events.max-streams")
                    .register(registry);
        });
    }

    private static <T> void countRecomputations(
            MeterRegistry registry, String name, T selector, ToDoubleFunction<T> count) {
        FunctionCounter.builder("weir.selector.recomputations", selector, count)
                .description("The runs of a selector's result function, which are the misses of its caches")
                .tag("selector", name)
                .register(registry);
    }
}
